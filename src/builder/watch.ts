import path from 'node:path';
import { isInstalled, type Files, type Resolution } from '../modules/index.js';
import type { Watch } from './compile.js';

export const emptyWatch = (): Watch => ({
  files: new Set(),
  missing: new Set(),
  definitions: new Set(),
  variables: new Map(),
});

export function addWatch(watch: Watch, { files, missing, links, variables }: Watch): void {
  watchResolution(watch, { dependencies: files, missing, links });
  for (const [name, value] of variables) watch.variables.set(name, value);
}

export function watchResolution(
  watch: Watch,
  { dependencies = [], missing = [], links = [] }: Omit<Resolution, 'file'>,
): void {
  for (const file of dependencies) watch.files.add(file);
  for (const file of missing) watch.missing.add(file);
  for (const link of links) (watch.links ??= new Set()).add(link);
}

/**
 * The files of a result by their other names, which lead through its links. Watchers and caches follow a link without
 * noting where it points, so these are the paths that change when it is swapped.
 */
function linkedNames({ files: read, links = new Set() }: Watch, files: Files): string[] {
  const names = new Set<string>();
  // A link may point to a later one.
  for (const link of [...links].reverse()) {
    const target = !isInstalled(link) && files.targetOf(link);
    if (!target) continue;
    for (const file of [...read, ...names])
      if (file === target || file.startsWith(target + path.sep)) names.add(link + file.slice(target.length));
  }
  return [...names];
}

/** A package's manifest stands for all of its files. */
export const filesToWatch = (watch: Watch, files: Files): string[] => [
  ...[...watch.files].filter(file => !isInstalled(file) || path.basename(file) === 'package.json'),
  ...linkedNames(watch, files),
];
