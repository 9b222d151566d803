import fs from 'node:fs';
import path from 'node:path';
import { isInside, realPathOf, shown } from '../paths.js';
import { writeFiles } from '../../modules/index.js';
import type { Product } from './product.js';
import { isAmongSources, type Settings } from './settings.js';

const isEmpty = (folder: string): boolean => fs.existsSync(folder) && fs.readdirSync(folder).length === 0;
const isLink = (file: string): boolean => fs.existsSync(file) && fs.lstatSync(file).isSymbolicLink();

/** Every file of one build, gathered before any is written. */
export class Output {
  readonly files = new Map<string, string | Uint8Array>();
  readonly errors: string[] = [];
  /** The files that writing removes. */
  readonly stale: string[];
  private readonly modes = new Map<string, number>();

  constructor(
    products: Product[],
    sheet: Map<string, string>,
    private readonly settings: Settings,
    /** The files of the last build. */
    readonly earlier: Set<string>,
  ) {
    // A compiled script's map takes the place of the one that it came with.
    const outdated = new Set(products.map(({ outdatedMap }) => outdatedMap));
    for (const { files, output } of products) if (files.has(`${output}.map`)) outdated.add(`${output}.map`);
    for (const { input, output, files } of products) {
      if (outdated.has(input.file) || outdated.has(output)) continue;
      for (const [file, contents] of files) this.files.set(file, contents);
      this.modes.set(output, input.mode);
    }
    for (const [file, contents] of sheet) {
      if (this.files.has(file)) {
        this.errors.push(
          `${shown(file)} would be both the stylesheet and a copy of a source.\n  Give --css another name.`,
        );
      }
      this.files.set(file, contents);
    }
    const present = new Set([...earlier, ...(settings.clean ? this.filesIn(settings.out) : [])]);
    const unused = [...present].filter(file => !this.files.has(file) && !isAmongSources(file, settings));
    const targets = new Set(unused.length > 0 ? [...this.files.keys()].filter(isLink).map(realPathOf) : []);
    // A folder of the last build may have become a link since.
    this.stale = unused.filter(file => !targets.has(file) && realPathOf(path.dirname(file)) === path.dirname(file));
  }

  /** Gives the number of stale files that it removed. */
  write(): number {
    const { stale } = this;
    // A file may have become a folder, or a folder a file. The others can wait until the build is sure to succeed.
    const names = stale.length > 0 ? [...this.files.keys()] : [];
    const blocking = stale.filter(file => names.some(name => isInside(file, name) || isInside(name, file)));
    for (const file of blocking) this.remove(file);
    writeFiles(this.files, this.modes);
    for (const file of stale) if (!blocking.includes(file)) this.remove(file);
    return stale.length;
  }

  /** A link counts as a file, so that nothing behind it is deleted. */
  private filesIn(folder: string): string[] {
    if (!fs.existsSync(folder)) return [];
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap(entry => {
      const file = path.join(folder, entry.name);
      if (entry.name === '.git' || entry.name === 'node_modules') return [];
      return entry.isDirectory() ? this.filesIn(file) : [file];
    });
  }

  private remove(file: string): void {
    fs.rmSync(file, { force: true });
    let folder = path.dirname(file);
    while (isInside(this.settings.out, path.dirname(folder)) && isEmpty(folder)) {
      fs.rmdirSync(folder);
      folder = path.dirname(folder);
    }
  }
}
