import fs from 'node:fs';
import path from 'node:path';
import { ancestorsOf, isInside, realPathOf, shown } from '../paths.js';
import { writeFiles } from '../../modules/index.js';
import type { Product } from './product.js';
import { isAmongSources, type Settings } from './settings.js';

const isEmpty = (folder: string): boolean => {
  if (!fs.existsSync(folder)) return false;
  // Listing all of a large folder after each removal would cost the square of its size.
  const entries = fs.opendirSync(folder, { bufferSize: 1 });
  const first = entries.readSync();
  entries.closeSync();
  return !first;
};
const isLink = (file: string): boolean => fs.existsSync(file) && fs.lstatSync(file).isSymbolicLink();

/** Every file of one build, gathered before any is written. */
export class Output {
  readonly files = new Map<string, string | Uint8Array>();
  readonly errors: string[] = [];
  /** The files that writing removes. */
  readonly stale: Set<string>;
  private readonly modes = new Map<string, number>();

  constructor(
    products: Product[],
    sheet: Map<string, string>,
    private readonly settings: Settings,
    /** The files of the last build. */
    earlier: Set<string>,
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
    const present = new Set([...earlier, ...(settings.clean ? this.present() : [])]);
    const unused = [...present].filter(file => !this.files.has(file) && !isAmongSources(file, settings));
    const targets = new Set(unused.length > 0 ? [...this.files.keys()].filter(isLink).map(realPathOf) : []);
    // A folder of the last build may have become a link since.
    this.stale = new Set(
      unused.filter(file => !targets.has(file) && realPathOf(path.dirname(file)) === path.dirname(file)),
    );
  }

  /** Gives the number of stale files that it removed. */
  write(): number {
    const { stale } = this;
    // A file may have become a folder, or a folder a file. The others can wait until the build is sure to succeed.
    const folders = new Set(stale.size > 0 ? [...this.files.keys()].flatMap(ancestorsOf) : []);
    const isInTheWay = (file: string): boolean =>
      folders.has(file) || ancestorsOf(file).some(folder => this.files.has(folder));
    const blocking = new Set([...stale].filter(isInTheWay));
    for (const file of blocking) this.remove(file);
    writeFiles(this.files, this.modes);
    for (const file of stale) if (!blocking.has(file)) this.remove(file);
    return stale.size;
  }

  /** What the output folder holds now. A link counts as a file, so that nothing behind it is deleted. */
  present(folder = this.settings.out): string[] {
    if (!fs.existsSync(folder)) return [];
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap(entry => {
      const file = path.join(folder, entry.name);
      if (entry.name === '.git' || entry.name === 'node_modules') return [];
      return entry.isDirectory() ? this.present(file) : [file];
    });
  }

  private remove(file: string): void {
    fs.rmSync(file, { force: true, maxRetries: 5 });
    let folder = path.dirname(file);
    while (isInside(this.settings.out, path.dirname(folder)) && isEmpty(folder)) {
      fs.rmdirSync(folder);
      folder = path.dirname(folder);
    }
  }
}
