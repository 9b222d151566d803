import type { Node, Program } from '@babel/types';
import type { ImportKind } from './resolve/resolver.js';
import { anyOf } from './syntax/mentions.js';
import { dottedName, staticName, unwrap, visitOffsets } from './syntax/nodes.js';
import { skipTrivia } from './syntax/lexer.js';

export interface DynamicImport {
  /** With `pattern`, the folder in which to look. */
  request: string;
  kind: ImportKind;
  /** For a computed request, a regular expression for the paths that it may name. They start with `./`. */
  pattern?: string;
}

/** Where a call that loads a module may start. */
export function offsetsOfDynamicImports(text: string): number[] {
  const hasMethod: Record<string, boolean> = { import: text.includes('glob'), require: text.includes('context') };
  return [...text.matchAll(/\b(?:import|require)\b/g)].flatMap(({ 0: word, index }) => {
    const next = text[skipTrivia(text, index + word.length)];
    return next === '(' || (next === '.' && hasMethod[word]) ? index : [];
  });
}

export function dynamicImportsIn(program: Program, offsets: number[]): DynamicImport[] {
  const found: DynamicImport[] = [];
  visitOffsets(program, offsets, (node, ancestors) => {
    const call = [...ancestors, node].findLast(({ type }) => type === 'CallExpression');
    if (call?.type === 'CallExpression' && call.start === node.start)
      found.push(...importsOfCall(call.callee, call.arguments));
  });
  return found;
}

/** The fixed texts of a request, between which anything may stand. */
function partsOf(expression: Node): string[] {
  const node = unwrap(expression);
  const joined = (items: string[][]): string[] =>
    items.reduce((a, b) => [...a.slice(0, -1), a.at(-1)! + b[0], ...b.slice(1)]);
  if (node.type === 'StringLiteral') return [node.value];
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked ?? '');
  if (node.type === 'BinaryExpression' && node.operator === '+') return joined([node.left, node.right].map(partsOf));
  if (
    node.type === 'CallExpression' &&
    node.callee.type === 'MemberExpression' &&
    staticName(node.callee.property) === 'concat'
  )
    return joined([node.callee.object, ...node.arguments].map(partsOf));
  return ['', ''];
}

/** What a call loads. A computed request stands for every file that it could name, as it does to a bundler. */
function importsOfCall(callee: Node, [first, ...rest]: Node[]): DynamicImport[] {
  const name = callee.type === 'Import' ? 'import' : dottedName(callee);
  if (!first) return [];
  if (name === 'import.meta.glob') return importsOfGlob(first);
  if (name === 'require.context') {
    const [isDeep, filter] = [
      rest[0]?.type !== 'BooleanLiteral' || rest[0].value,
      rest[1]?.type === 'RegExpLiteral' ? rest[1].pattern : '',
    ];
    return [
      { request: partsOf(first)[0], kind: 'require', pattern: `^(?=\\./${isDeep ? '' : '[^/]*$'}).*?(?:${filter})` },
    ];
  }
  if (name !== 'import' && name !== 'require') return [];
  if (first.type === 'ConditionalExpression')
    return [first.consequent, first.alternate].flatMap(choice => importsOfCall(callee, [choice]));
  const [start, ...others] = partsOf(first);
  if (others.length === 0) return [{ request: start, kind: name }];
  const cut = start.lastIndexOf('/');
  const pattern = `^\\./${[start.slice(cut + 1), ...others].map(part => anyOf([part])).join('.*')}(\\.\\w+|/index\\.\\w+)?$`;
  return cut > 0 ? [{ request: start.slice(0, cut), kind: name, pattern }] : [];
}

function importsOfGlob(patterns: Node): DynamicImport[] {
  const picomatch = require('picomatch') as typeof import('picomatch');
  const written = (patterns.type === 'ArrayExpression' ? patterns.elements : [patterns]).flatMap(item =>
    item ? partsOf(item)[0] : [],
  );
  return written.flatMap(text => {
    const { prefix, base, glob, negated } = picomatch.scan(text);
    if (negated) return [];
    const pattern = glob ? `^\\./${picomatch.makeRe(glob).source.slice(1)}` : undefined;
    return { request: prefix + base, kind: 'import', pattern };
  });
}
