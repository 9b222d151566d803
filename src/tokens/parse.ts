import { isAlias, isMap, isScalar, isSeq, parseAllDocuments } from 'yaml';
import type { Place } from '../../evaluators/index.js';
import { fail } from './problem.js';
import { dataOf, type Data, type Tree } from './tree.js';

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;
const COLOUR_AS_COMMENT = /^[ \t]*#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\b/i;

/** Keeps every offset. */
const blankComments = (json: string): string =>
  json.replace(STRING_OR_COMMENT, found => (found[0] === '"' ? found : found.replace(/[^\n]/g, ' ')));

/** Parses JSON, with comments and trailing commas, or YAML. */
export function parse(file: string, text: string): Tree {
  const isJson = /\.jsonc?$/i.test(file) || (!/\.ya?ml$/i.test(file) && /^\s*(\{|\/[/*])/.test(text));
  const at = ([start, end]: readonly number[]): Place => ({ file, text, start, end });
  const [document, ...others] = parseAllDocuments(isJson ? blankComments(text) : text, {
    schema: isJson ? 'json' : 'core',
    // The keys 050 and 1.0 are names, not numbers.
    stringKeys: true,
    prettyErrors: false,
  });
  const [error] = document?.errors ?? [];
  if (error) {
    const hint = error.code === 'DUPLICATE_KEY' ? 'Rename or remove one of the two.' : 'Correct the syntax.';
    fail('token-syntax', at(error.pos), `This isn't valid ${isJson ? 'JSON' : 'YAML'}: ${error.message}.`, hint);
  }
  const extra = others.find(({ contents }) => contents && !(isScalar(contents) && contents.value === null));
  if (extra)
    fail('token-syntax', at(extra.range), 'A second document starts here.', 'Give each document a file of its own.');

  const open = new Set<unknown>();
  const anchored = new Map<unknown, Tree>();

  function convert(node: unknown, place: Place): Tree {
    if (isAlias(node)) {
      const target = node.resolve(document);
      if (!target || open.has(target)) {
        const hint = 'Define the anchor before this, and outside it.';
        fail('token-syntax', place, `\`*${node.source}\` names no finished anchor.`, hint);
      }
      if (!anchored.has(target)) anchored.set(target, convert(target, place));
      return { ...anchored.get(target), place };
    }
    if (isScalar(node)) {
      const isBareText = !isJson && node.type === 'PLAIN' && typeof node.value !== 'number';
      if (isBareText && COLOUR_AS_COMMENT.test(text.slice(node.range![1]))) {
        fail(
          'token-syntax',
          place,
          'YAML reads the colour on this line as a comment.',
          'Put the whole value in quotes.',
        );
      }
      return { place, data: node.value as Data };
    }
    open.add(node);
    const tree = convertCollection(node, place);
    open.delete(node);
    return tree;
  }

  function convertCollection(node: unknown, place: Place): Tree {
    if (isSeq(node)) return { place, data: node.items.map(item => dataOf(convert(item, place))) };
    if (!isMap(node)) return { place, data: null };
    // To YAML, an unquoted {a.b} is a mapping with one key and no value.
    if (!isJson && node.flow && node.items.length === 1 && node.items[0].value === null) {
      return { place, data: `{${String(node.items[0].key)}}` };
    }
    const children = new Map<string, Tree>();
    for (const { key, value } of node.items) {
      if (!isScalar(key)) fail('token-syntax', place, 'A key in here is not text.', 'Put the key in quotes.');
      const keyPlace = at(key.range!);
      if (isJson || key.value !== '<<') {
        children.set(String(key.value), convert(value, keyPlace));
        continue;
      }
      for (const merged of isSeq(value) ? value.items : [value]) {
        for (const [name, child] of convert(merged, keyPlace).children ?? []) {
          if (!children.has(name)) children.set(name, child);
        }
      }
    }
    return { place, children };
  }

  return convert(document?.contents, at([0, 0]));
}
