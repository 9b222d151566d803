import { isAlias, isMap, isNode, isScalar, isSeq, parseAllDocuments, type Document } from 'yaml';
import type { Place } from '../diagnostics/index.js';
import { parseJson5 } from './json5.js';
import { requireWithin } from './limits.js';
import { fail, giveUp, report } from './problem.js';
import { listOf, type Data, type Tree } from './tree.js';

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;
const COLOUR_AS_COMMENT = /^[ \t]*#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\b/i;

/** Keeps every offset. */
const blankComments = (json: string): string =>
  json.replace(STRING_OR_COMMENT, found => (found[0] === '"' ? found : found.replace(/[^\n]/g, ' ')));

/** What a YAML alias stands for, with how many values and levels that has. */
interface Anchor {
  tree?: Tree;
  size: number;
  height: number;
}

const UNFINISHED: Anchor = { size: 0, height: 0 };

function documentsIn(text: string, isJson: boolean, start: Place): Document.Parsed[] {
  try {
    return parseAllDocuments(text, {
      schema: isJson ? 'json' : 'core',
      // The keys 050 and 1.0 are names, not numbers.
      stringKeys: true,
      // The library would compare each key with all before it.
      uniqueKeys: false,
      prettyErrors: false,
    });
  } catch (error) {
    if (error instanceof RangeError) requireWithin('depth', Infinity, start);
    throw error;
  }
}

/** Parses JSON, with comments and trailing commas, JSON5 or YAML. */
export function parse(file: string, text: string): Tree {
  if (/\.json5$/i.test(file)) return parseJson5(file, text);
  const isJson = /\.jsonc?$/i.test(file) || (!/\.ya?ml$/i.test(file) && /^\s*(\{|\/[/*])/.test(text));
  const at = ([start, end]: readonly number[]): Place => ({ file, text, start, end });
  const invalid = (range: readonly number[], reason: string, hint: string): void =>
    report('token-syntax', at(range), `This isn't valid ${isJson ? 'JSON' : 'YAML'}: ${reason}.`, hint);
  const [document, ...others] = documentsIn(isJson ? blankComments(text) : text, isJson, at([0, 0]));
  // Past a syntax error the parser only guesses at the structure, and so at further errors.
  const [error] = document?.errors ?? [];
  if (error?.code === 'RESOURCE_EXHAUSTION') requireWithin('depth', Infinity, at(error.pos));
  if (error) {
    invalid(error.pos, error.message, 'Correct the syntax.');
    giveUp();
  }
  const extra = others.find(({ contents }) => contents && !(isScalar(contents) && contents.value === null));
  if (extra)
    fail('token-syntax', at(extra.range), 'A second document starts here.', 'Give each document a file of its own.');

  // The library's own `resolve` searches the whole document for each alias.
  const anchors = new Map<string, Anchor>();
  let [depth, deepest, values, repeated] = [0, 0, 0, 0];

  function convert(node: unknown, place: Place): Tree {
    if (isAlias(node)) {
      const { tree, size, height } = anchors.get(node.source) ?? UNFINISHED;
      const hint = 'Define the anchor before this, and outside it.';
      if (!tree) fail('token-syntax', place, `\`*${node.source}\` names no finished anchor.`, hint);
      values += size;
      requireWithin('values', (repeated += size), place);
      requireWithin('depth', (deepest = Math.max(deepest, depth + height)), place);
      return { ...tree, place };
    }
    const anchor = { ...UNFINISHED };
    if (isNode(node) && node.anchor) anchors.set(node.anchor, anchor);
    const [valuesBefore, deepestBefore] = [values++, deepest];
    requireWithin('depth', (deepest = depth++), place);
    anchor.tree = convertContent(node, place);
    anchor.height = deepest - --depth;
    anchor.size = values - valuesBefore;
    deepest = Math.max(deepest, deepestBefore);
    return anchor.tree;
  }

  function convertContent(node: unknown, place: Place): Tree {
    if (isScalar(node)) {
      const isBareText = !isJson && node.type === 'PLAIN' && typeof node.value !== 'number';
      if (isBareText && COLOUR_AS_COMMENT.test(text.slice(node.range![1]))) {
        report(
          'token-syntax',
          place,
          'YAML reads the colour on this line as a comment.',
          'Put the whole value in quotes.',
        );
        // Read as it was meant, the value causes no second error.
        return { place, data: /.*?#\w+/.exec(text.slice(node.range![0]))![0].trim() };
      }
      return { place, data: node.value as Data };
    }
    if (isSeq(node))
      return listOf(
        place,
        node.items.map(item => convert(item, isNode(item) ? at(item.range!) : place)),
      );
    if (!isMap(node)) return { place, data: null };
    // To YAML, an unquoted {a.b} is a mapping with one key and no value.
    if (!isJson && node.flow && node.items.length === 1 && node.items[0].value === null) {
      return { place, data: `{${String(node.items[0].key)}}` };
    }
    const children = new Map<string, Tree>();
    const written = new Set<unknown>();
    for (const { key, value } of node.items) {
      if (!isScalar(key)) fail('token-syntax', place, 'A key in here is not text.', 'Put the key in quotes.');
      const keyPlace = at(key.range!);
      if (written.has(key.value)) invalid(key.range!, 'Map keys must be unique', 'Rename or remove one of the two.');
      written.add(key.value);
      if (key.anchor) convert(key, keyPlace);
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
