import path from 'node:path';
import { collect } from '../collect.js';
import { decode } from '../decode.js';
import { parse } from '../parse.js';
import { choosePlatform } from '../platform.js';
import { attemptAll } from '../problem.js';
import type { Token } from '../token.js';
import type { Tree } from '../tree.js';
import { always, type Choice } from './choice.js';
import { isApiResponse, readApiResponse } from './figma-api.js';
import { isMode, readModes } from './figma-modes.js';
import { isResolver, readResolver } from './resolver.js';
import { malformed, type Reader } from './shape.js';
import { readStudio, readStudioFile } from './studio.js';

export interface TokenFile {
  file: string;
  bytes: Uint8Array;
  /** It was found in a folder, and not named by the user. */
  isFound?: boolean;
}

export interface Settings {
  platform: string;
  /** Reads a file that another one names. Gives nothing if there is no such file. */
  load?(file: string): Uint8Array | undefined;
}

const STUDIO_INDEX = ['$metadata', '$themes'];
const isStudioIndex = (file: string): boolean => STUDIO_INDEX.some(key => path.basename(file) === `${key}.json`);

/** What `files` offer, in their order, each read by its format. `isAlone` says that there are no other files. */
export function readFormats(files: TokenFile[], { platform, load }: Settings, isAlone: boolean): Choice[] {
  const given = new Map(files.map(source => [source.file, source]));
  const trees = new Map<string, Tree>();
  const tokens = new Map<Tree, Token[]>();
  /** The files that are part of an export, and so are no layers of their own. */
  const claimed = new Set<string>();

  function treeOf(file: string): Tree | undefined {
    const bytes = trees.has(file) ? undefined : (given.get(file)?.bytes ?? load?.(file));
    if (bytes) trees.set(file, parse(file, decode(file, bytes)));
    return trees.get(file);
  }

  const reader: Reader = {
    open(file, from) {
      claimed.add(file);
      const name = path.relative(path.dirname(from.place.file), file);
      return treeOf(file) ?? malformed(from, `There is no file at \`${name}\`.`, 'Add the file, or correct this name.');
    },
    tokensOf(tree, isStudio) {
      if (!tokens.has(tree)) tokens.set(tree, collect(choosePlatform(tree, platform), isStudio));
      return tokens.get(tree)!;
    },
  };

  function readStudioFolder(file: string): Choice {
    const folder = path.dirname(file);
    const children = new Map<string, Tree>();
    for (const key of STUDIO_INDEX) {
      const tree = treeOf(path.join(folder, `${key}.json`));
      if (tree) children.set(key, tree);
    }
    const inside = files.filter(other => other.file.startsWith(folder + path.sep) && other.file.endsWith('.json'));
    const nameOf = (set: TokenFile): string => path.relative(folder, set.file).slice(0, -5).replaceAll(path.sep, '/');
    const named = new Set(
      children
        .get('$metadata')
        ?.children?.get('tokenSetOrder')
        ?.items?.map(item => item.data),
    );
    const sets = inside.filter(set => !isStudioIndex(set.file) && (set.isFound || named.has(nameOf(set))));
    for (const part of [...sets, ...inside.filter(other => isStudioIndex(other.file))]) claimed.add(part.file);
    return readStudio({
      index: { place: treeOf(file)!.place, children },
      present: sets.map(nameOf),
      setNamed: (name, from) => reader.tokensOf(reader.open(path.join(folder, `${name}.json`), from), true),
    });
  }

  attemptAll(files, ({ file }) => treeOf(file));
  const exports = new Map<string, Choice[]>();
  for (const { file } of files) {
    if (isStudioIndex(file) && !claimed.has(file)) exports.set(file, [readStudioFolder(file)]);
  }
  for (const { file } of files) {
    if (!claimed.has(file) && isResolver(treeOf(file)!)) exports.set(file, readResolver(treeOf(file)!, reader));
  }
  const modes = files.filter(({ file }) => !claimed.has(file) && isMode(treeOf(file)!));
  if (modes.length > 0) {
    const isOrdered = !modes.some(mode => mode.isFound);
    exports.set(
      modes[0].file,
      readModes(
        modes.map(({ file }) => treeOf(file)!),
        reader,
        isOrdered,
      ),
    );
    for (const { file } of modes) claimed.add(file);
  }

  return attemptAll(files, ({ file }) => {
    if (exports.has(file) || claimed.has(file)) return exports.get(file) ?? [];
    const tree = treeOf(file)!;
    if (isApiResponse(tree)) return readApiResponse(tree);
    return readStudioFile(tree, reader, isAlone) ?? [always(tree.place, [reader.tokensOf(tree)])];
  }).flat();
}
