import path from 'node:path';
import { requireWithin } from '../limits.js';
import { attemptAll, fail } from '../problem.js';
import type { Token } from '../token.js';
import { keysOf, type Tree } from '../tree.js';
import { always, withDefaultFirst, type Choice } from './choice.js';
import { at, listIn, malformed, mapIn, textIn, type Reader } from './shape.js';

export function isResolver(tree: Tree): boolean {
  if (at(tree, 'resolutionOrder')) return !at(tree, 'resolutionOrder')!.children;
  const parts = ['sets', 'modifiers'].flatMap(key => [...(at(tree, key)?.children?.values() ?? [])]);
  return parts.some(part => at(part, 'sources')?.items || [...(at(part, 'contexts')?.children ?? [])][0]?.[1].items);
}

function decodeUri(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A resolver file of the Design Tokens Community Group: each modifier is a choice. */
export function readResolver(resolver: Tree, { open, tokensOf }: Reader): Choice[] {
  let followed = 0;

  /** Keys beside a `$ref` replace those of its target. */
  function follow(node: Tree, trail: Tree[]): Tree {
    const pointer = at(node, '$ref');
    if (!pointer) return node;
    const ref = textIn(node, '$ref');
    const refuse = (flaw: string, hint: string): never =>
      fail('token-alias', pointer.place, `\`${ref}\` ${flaw}.`, hint);
    if (trail.includes(node)) refuse('leads back to itself', 'Remove one `$ref` of the cycle.');
    requireWithin('depth', trail.length, pointer.place);
    requireWithin('references', ++followed, pointer.place);
    if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(ref)) refuse('is a URL', 'Download the file, and give its relative path.');
    const [file, fragment = ''] = ref.split('#').map(decodeUri);
    const here = pointer.place.file;
    let target: Tree | undefined = open(file ? path.resolve(path.dirname(here), file) : here, pointer);
    for (const key of keysOf(fragment)) target = target?.items?.[Number(key)] ?? at(target, key);
    if (!target) return refuse("doesn't exist", 'Correct the pointer.');
    const found = follow(target, [...trail, node]);
    const own = [...node.children!].filter(([key]) => key !== '$ref');
    return own.length > 0 ? { place: node.place, children: new Map([...(found.children ?? []), ...own]) } : found;
  }

  const isModifier = (node: Tree): boolean =>
    at(node, 'type')?.data === 'modifier' || [...(at(node, 'contexts')?.children?.values() ?? [])].some(c => c.items);

  const layersOf = (sources: Tree[], trail: Tree[]): Token[][] =>
    attemptAll(sources, source => {
      if (!source.children) malformed(source, "This source isn't an object.", 'Write it as { "$ref": "file.json" }.');
      const node = follow(source, trail);
      if (isModifier(node)) malformed(source, 'A modifier is no source.', 'Refer to it from `resolutionOrder` only.');
      const nested = node.items ?? at(node, 'sources')?.items;
      return nested ? layersOf(nested, [...trail, source]) : [tokensOf(node)];
    }).flat();

  return attemptAll(listIn(resolver, 'resolutionOrder'), item => {
    const node = follow(item, []);
    if (!at(node, 'contexts') && !isModifier(node)) return always(item.place, layersOf(listIn(node, 'sources'), []));
    const contexts = mapIn(node, 'contexts');
    if (contexts.size === 0) malformed(node, 'This modifier has no contexts.', 'Give it one for each theme.');
    const chosen = at(node, 'default') && textIn(node, 'default');
    if (chosen !== undefined && !contexts.has(chosen)) {
      const hint = `Name one of ${[...contexts.keys()].join(', ')}.`;
      malformed(at(node, 'default')!, `The default, \`${chosen}\`, isn't a context of this modifier.`, hint);
    }
    const variants = attemptAll([...contexts], ([name, { place }]) => {
      return { name, place, layers: layersOf(listIn(at(node, 'contexts')!, name), []) };
    });
    return withDefaultFirst(variants, ({ name }) => name === chosen);
  });
}
