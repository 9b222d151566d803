import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../../diagnostics/index.js';
import { isInside, shown } from '../paths.js';
import type { Settings } from './settings.js';

export interface Input {
  /** Its path in the source folder, with forward slashes. */
  name: string;
  /** Where it really is, which is where its imports start from. */
  file: string;
  mode: number;
}

const NEVER_READ = /(^|\/)(node_modules|\.git)(\/|$)/;

/** The source folder as one walk found it. Links are followed, so the output has none. */
export class Tree {
  /** Sorted by name within each folder. */
  readonly inputs: Input[] = [];
  readonly folders: string[] = [];
  readonly warnings: string[] = [];
  /** Where links that lead nowhere point. */
  readonly missing: string[] = [];
  /** What each link leads to, at its first step and its last, also where that is left out. */
  readonly links: [target: string, link: string][] = [];
  /** The real path and the name of the source folder, and of each folder that is linked into it. */
  readonly mounts: [folder: string, name: string][];

  constructor(private readonly settings: Settings) {
    this.mounts = [[settings.src, '']];
    this.walk('', [settings.src]);
  }

  /** Where a path ends up, or undefined if it is not among the sources. */
  outputOf(file: string): string | undefined {
    if (this.isOutput(file)) return undefined;
    for (const [folder, prefix] of this.mounts) {
      if (!isInside(folder, file)) continue;
      const name = path.posix.join(prefix, relativePath(folder, file));
      if (!this.isExcluded(name)) return path.join(this.settings.out, name);
    }
    return undefined;
  }

  private isOutput(file: string): boolean {
    const { src, out, css } = this.settings;
    return file === css || (isInside(out, file) && !isInside(out, src));
  }

  private isExcluded(name: string): boolean {
    return NEVER_READ.test(name) || this.settings.exclude.some(pattern => pattern.test(name));
  }

  private walk(prefix: string, ancestors: string[]): void {
    const folder = ancestors.at(-1)!;
    this.folders.push(folder);
    for (const entry of fs.readdirSync(folder).sort()) {
      const name = prefix + entry;
      const written = path.join(folder, entry);
      if (this.isExcluded(name)) continue;
      const own = fs.lstatSync(written, { throwIfNoEntry: false });
      if (!own) continue;
      const isLink = own.isSymbolicLink();
      if (isLink && !fs.existsSync(written)) {
        this.missing.push(path.resolve(folder, fs.readlinkSync(written)));
        this.warnings.push(`${shown(written)} is a link to nothing, and was left out.`);
        continue;
      }
      const file = isLink ? fs.realpathSync.native(written) : written;
      const stats = isLink ? fs.statSync(file) : own;
      if (isLink && !isInside(file, folder)) {
        this.links.push([path.resolve(folder, fs.readlinkSync(written)), written], [file, written]);
      }
      if (this.isOutput(file)) continue;
      if (stats.isFile()) this.inputs.push({ name, file, mode: stats.mode & 0o777 });
      if (!stats.isDirectory()) continue;
      if (ancestors.some(ancestor => isInside(file, ancestor))) {
        this.warnings.push(`${shown(written)} is a link to a folder that holds it, and was left out.`);
        continue;
      }
      if (isLink) this.mounts.push([file, name]);
      this.walk(`${name}/`, [...ancestors, file]);
    }
  }
}
