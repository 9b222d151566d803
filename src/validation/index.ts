import type { Node } from '@babel/types';
import postcss, { type AtRule, type Container } from 'postcss';
import type { StylePath } from '../compiler/index.js';
import { diagnostic, type Diagnostic, type Place } from '../diagnostics/index.js';
import { placeOf, type Parsed } from '../modules/index.js';
import type { CompiledCall } from '../transform/compile-call.js';
import { checkProperty, checkValue } from './declarations.js';
import type { Mistake } from './mistake.js';
import { checkQuery, checkSelector } from './selectors.js';

// Finds the mistakes in a compiled call's CSS. A false report is worse than a missed one, so in doubt it says nothing.

function checkDeclarations({ nodes = [] }: Container): Mistake[] {
  const values = new Map<string, string[]>();
  for (const node of nodes)
    if (node.type === 'decl') values.set(node.prop, [...(values.get(node.prop) ?? []), node.value]);
  return [...values].flatMap(([property, fallbacks]) => {
    const unknown = checkProperty(property);
    if (unknown) return unknown;
    // A fallback may be for a browser that the grammar does not know.
    const mistakes = fallbacks.map(value => checkValue(property, value));
    return mistakes.includes(undefined) ? [] : { ...mistakes.at(-1)!, property };
  });
}

function checkRule(css: string, written: string): Mistake[] {
  const found: Mistake[] = [];
  try {
    postcss.parse(css).walk(node => {
      if (node.type === 'atrule' && (node.name === 'media' || node.name === 'container'))
        found.push(...checkQuery(node.name, node.params));
      if (node.type !== 'rule') return;
      const isFrame = /keyframes$/.test((node.parent as AtRule).name ?? '');
      found.push(...(isFrame ? [] : checkSelector(node.selector, written)), ...checkDeclarations(node));
    });
  } catch (error) {
    if (!(error instanceof postcss.CssSyntaxError)) throw error;
  }
  return found;
}

/** `content: ''` gives no declaration at all, so it is looked for in the argument. */
function emptyContents(value: unknown, path: StylePath = []): StylePath[] {
  if (typeof value !== 'object' || value === null) return value === '' && path.at(-1) === 'content' ? [path] : [];
  return Object.entries(value).flatMap(([key, item]) => emptyContents(item, [...path, key]));
}

const EMPTY_CONTENT: Mistake = {
  word: 'content',
  summary: '`content` is empty.',
  hint: `An empty text needs quotes of its own: '""'.`,
};

const camelCase = (word: string): string =>
  word.replace(/(?<=\w)-([a-z])/g, (_, letter: string) => letter.toUpperCase());

/** A rule knows only its declaration or its block, so the word is looked for in that, and then in the blocks around it. */
function placeOfWord(word: string, nodes: Node[], { call }: CompiledCall, file: Parsed): Place | undefined {
  const find = (start: number, end: number, isLast = false): Place | undefined => {
    const text = file.text.slice(start, end);
    const written = [camelCase(word), word].find(item => item && text.includes(item));
    const at = written ? start + (isLast ? text.lastIndexOf(written) : text.indexOf(written)) : 0;
    return written ? { ...placeOf(file, call.node), start: at, end: at + written.length } : undefined;
  };
  if (call.node.type !== 'TaggedTemplateExpression')
    return nodes.map(({ start, end }) => find(start!, end!)).find(Boolean);
  const start = nodes[0].start!;
  const [before, after] = [find(call.node.start!, start, true), find(start, call.node.end!)];
  // A template's rule starts at its first declaration, which its selector and conditions precede.
  return /^[:@]/.test(word) ? (before ?? after) : (after ?? before);
}

export function checkCss(compiled: CompiledCall, file: Parsed): Diagnostic[] {
  const { call, rules, values, locate } = compiled;
  const written = file.text.slice(call.node.start!, call.node.end!) + JSON.stringify(values[0] ?? '');
  const [found, seen] = [new Map<string, Diagnostic>(), new Set<string>()];
  function add({ word, property = '', summary, hint }: Mistake, nodes: Node[]): void {
    // A mirrored rule repeats the mistake of the one before it.
    const unmirrored = `${nodes[0].start} ${summary.replace(/left|right/g, '')}`;
    if (seen.has(unmirrored)) return;
    seen.add(unmirrored);
    const place =
      placeOfWord(word, nodes, compiled, file) ??
      placeOfWord(property, nodes, compiled, file) ??
      placeOf(file, nodes[0]);
    found.set(`${place.start} ${summary}`, diagnostic('warning', { code: 'invalid-css', place, summary, hint }));
  }
  for (const { css, path } of rules) {
    // A rule with no path came with another call's name, and is reported there.
    for (const mistake of path ? checkRule(css, written) : [])
      add(mistake, [path!, ...path!.slice(2).map((_, index) => path!.slice(0, -1 - index))].map(locate));
  }
  if (call.node.type === 'CallExpression') {
    for (const path of emptyContents(values[0])) add(EMPTY_CONTENT, [compiled.locateInArgument(path)]);
  }
  return [...found.values()];
}
