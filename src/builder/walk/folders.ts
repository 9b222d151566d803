import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { tsconfigOf, type Files } from '../../modules/index.js';

/** The files in and under a folder, by their paths from it, without packages and hidden folders. */
export function filesUnder(folder: string, seen = new Set<string>()): string[] {
  const real = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() && fs.realpathSync(folder);
  if (!real || seen.has(real)) return [];
  seen.add(real);
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(entry => {
      const file = path.join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? fs.statSync(file, { throwIfNoEntry: false }) : entry;
      if (!kind?.isDirectory()) return kind ? entry.name : [];
      return /^(\.(?!well-known$)|node_modules$)/.test(entry.name)
        ? []
        : filesUnder(file, seen).map(name => `${entry.name}/${name}`);
    });
}

/** Where the fixed start of a computed request may lead. A resolver can be asked only about files. */
export function foldersFor(request: string, importer: string, files: Files): string[] {
  if (request.startsWith('.')) return [path.resolve(path.dirname(importer), request)];
  const aliased =
    tsconfigOf(files, importer)
      .project?.pathsFor(`${request}/_`)
      .map(file => path.dirname(file)) ?? [];
  const installed = createRequire(importer).resolve.paths(request);
  return [...aliased, ...(installed ?? []).map(folder => path.join(folder, request))]
    .filter(folder => files.exists(folder))
    .slice(0, 1);
}
