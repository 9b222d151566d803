import hash from '@emotion/hash';
import path from 'node:path';
import { relativePath } from '../../diagnostics/index.js';
import { staticName, type Files, type Parsed } from '../../modules/index.js';
import type { Naming, StyleCall } from '../kind.js';
import { writtenIndexOf } from './written-index.js';

/** The variable or property that takes the template, else the file's name. */
export function titleOf({ ancestors }: StyleCall, file: string): string {
  const holder = ancestors.findLast(({ type }) => type === 'VariableDeclarator' || type === 'ObjectProperty');
  const key = holder?.type === 'VariableDeclarator' ? holder.id : holder?.type === 'ObjectProperty' && holder.key;
  return (key && staticName(key)) || path.parse(file).name;
}

/** A file's package. A manifest with no name below the root, such as one that only sets `type`, is passed over. */
export function packageOf(file: string, root: string, files: Files): ReturnType<Naming['packageOf']> {
  const manifest = files.manifestOf(file);
  const isPassed = manifest && !manifest.name && manifest.folder.startsWith(root + path.sep);
  return isPassed ? packageOf(manifest.folder, root, files) : manifest;
}

/** A name from the package, the file and the template's place in it, so that other files can know it without compiling this one. */
export function classNameOf(call: StyleCall, parsed: Parsed, naming: Naming): string {
  const { file } = parsed;
  const index = String(writtenIndexOf(call, parsed, naming.written(file), other => titleOf(other, file)));
  const { root, salt, displayName, classNameSlug } = naming;
  const owner = naming.packageOf(file)?.name;
  const relative = relativePath(root, file);
  const title = titleOf(call, file);
  const unique = `t${hash(`${salt}${owner ? `${owner}:` : ''}${relative}:${index}`).padEnd(7, '0')}`;
  const { name, ext, dir: folder } = path.posix.parse(relative);
  const dir = path.posix.basename(folder);
  const parts = { hash: unique, title, index, file: relative, name, ext, dir };
  const slug =
    typeof classNameSlug === 'function'
      ? classNameSlug(unique, title, parts)
      : (classNameSlug ?? (displayName ? '[title]_[hash]' : '[hash]')).replace(/\[(\w+)\]/g, (all, key: string) =>
          Object.hasOwn(parts, key) ? parts[key as keyof typeof parts] : all,
        );
  return String(slug)
    .replace(/[^\w\u00a0-\uffff-]/g, '_')
    .replace(/^(?=-?\d|-?$)/, '_');
}
