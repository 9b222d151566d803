import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../diagnostics/index.js';

/** True for the folder itself too. Both paths are absolute and normalized. */
export const isInside = (folder: string, file: string): boolean =>
  file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);

/** Follows links in as much of the path as exists. */
export function realPathOf(name: string): string {
  const file = path.resolve(name);
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  return path.dirname(file) === file ? file : path.join(realPathOf(path.dirname(file)), path.basename(file));
}

/** A path as messages show it. */
export const shown = (file: string): string => relativePath('', file) || '.';

/** How the file `from` names another in a URL. */
export const urlFrom = (from: string, file: string): string =>
  relativePath(path.dirname(from), file).split('/').map(encodeURIComponent).join('/');

/** The folders that hold a path, nearest first. */
export function ancestorsOf(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...ancestorsOf(folder)];
}
