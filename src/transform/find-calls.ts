import type { Comment, Node } from '@babel/types';
import * as syntax from '../modules/index.js';
import type { CallKind, Naming, StyleCall } from './kind.js';
import { isRenderer } from './renderers.js';
import type { Sources } from './sources.js';

/** A style function, and the package that has its helpers. */
export interface Origin extends Pick<StyleCall, 'kind' | 'source' | 'isIndirect'> {
  /** Which function it is gets decided at run time. */
  isUncertain?: boolean;
}

/** The style functions that a file gets through other modules, by `request#export`. */
export type Aliases = Map<string, Origin>;

type Use = Origin & Pick<StyleCall, 'via'>;

export interface Found {
  calls: StyleCall[];
  /** The calls that are to stay as they are, and the places where a style function is handed to other code. */
  runtimeCalls: StyleCall[];
  renderers: StyleCall[];
  /** The names of imported style functions that are also used in some other way. */
  stillUsed: Set<string>;
}

/** Griffel's runtime wraps `makeStyles` around a parameter. */
const RUNTIME_FILE = /[\\/]node_modules[\\/]@griffel[\\/](core|react|shadow-dom)[\\/]/;

export const isRuntimeFile = (file: string): boolean => RUNTIME_FILE.test(file);

export const mayHaveCalls = (file: string, text: string, sources: Sources): boolean =>
  sources.mayHaveCalls(text) && !isRuntimeFile(file);

/** Finds the calls by looking only where a style function's name stands in the text. */
export function findCalls(parsed: syntax.Parsed, sources: Sources, aliases: Aliases = new Map()): Found {
  const { file, text, ast } = parsed;
  const originOf = (source: string, name: string): Origin | undefined => {
    const kind = sources.kindOf(source, name);
    return kind ? { kind, source } : aliases.get(`${source}#${name}`);
  };
  const imports = syntax.importedNames(ast.program);
  const useOf = (node: Node): Use | undefined => {
    const value = syntax.importedValueOf(node, imports);
    const origin = value?.name !== undefined && originOf(value.request, value.name);
    return origin ? { ...origin, via: value.via } : undefined;
  };
  const functions = [...imports.keys()].filter(name => useOf({ type: 'Identifier', name }));
  const hasModules = [...imports.values()].some(syntax.isWholeModule) || text.includes('require');
  const exportNames = hasModules
    ? [...sources.exportNames, ...[...aliases.keys()].map(key => key.replace(/.*#/, ''))]
    : [];
  const found: Found = { calls: [], runtimeCalls: [], renderers: [], stillUsed: new Set() };
  if (functions.length + exportNames.length === 0) return found;
  const names = new RegExp(`(?:${syntax.anyOf([...functions, ...exportNames])})(?![\\w$])`, 'g');
  const offsets = [...text.matchAll(names)].map(({ index }) => index);
  for (const start of offsets) syntax.needWholeTree(parsed, { start, end: start + 1 });
  const ignored = ignoredOffsets(parsed);
  const isDisabled = isExtractionDisabled(parsed);

  syntax.visitOffsets(ast.program, offsets, (node, ancestors) => {
    const parent = ancestors.at(-1);
    let use: Use | undefined;
    let depth = ancestors.length;
    if (parent && syntax.isMember(parent) && parent.property === node && syntax.memberName(parent) !== undefined) {
      const module = syntax.unwrap(parent.object);
      if (module.type !== 'Identifier' || !syntax.isShadowed(module.name, ancestors)) use = useOf(parent);
      depth--;
    } else if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      use = useOf({ type: 'Identifier', name: node.name });
      const isItsImport = use && 'specifier' in use.via && ancestors.includes(use.via.specifier);
      if (isItsImport || syntax.isShadowed(node.name, ancestors)) return;
    }
    if (!use) return;
    const [reference, around] = [ancestors[depth] ?? node, ancestors.slice(0, depth)];
    const site = useAround(reference, around, use.kind);
    const call: StyleCall = { ...use, node: reference, ancestors: around, ...site, reference, index: 0 };
    syntax.needWholeTree(parsed, call.node);
    const isIgnoredHere = !!site && ignored.size > 0 && isIgnored(site, ignored);
    if (isRenderer(use.kind)) return void (site && !isIgnoredHere && found.renderers.push(call));
    if (site && !isDisabled && !isIgnoredHere && !use.isUncertain) return void found.calls.push(call);
    if ('local' in use.via) found.stillUsed.add(use.via.local);
    if (use.kind.sketch && (site || (isHandedOn(reference, around.at(-1)!) && !syntax.isInstalled(file))))
      found.runtimeCalls.push(call);
  });
  found.calls.sort((a, b) => a.node.start! - b.node.start!);
  const counts = new Map<CallKind, number>();
  for (const call of found.calls) call.ordinal = counts.set(call.kind, (counts.get(call.kind) ?? 0) + 1).get(call.kind);
  // A module that is read for another's styles may be read without its aliases, and must name its templates the same.
  found.calls.toSorted((a, b) => +!!a.isIndirect - +!!b.isIndirect).forEach((call, index) => (call.index = index));
  return found;
}

/** The code that the evaluator runs in place of a module's calls. */
export const standInsFor = ({ calls, runtimeCalls }: Found, module: syntax.Parsed, naming: Naming): Map<Node, string> =>
  new Map([...calls, ...runtimeCalls.filter(isCalled)].flatMap(call => call.kind.standIns(call, module, naming)));

export const isCalled = ({ node, reference }: StyleCall): boolean => node !== reference;

/** Whether a function goes on to code that we don't follow. */
function isHandedOn(reference: Node, holder: Node): boolean {
  if (holder.type === 'ObjectProperty') return holder.value.start === reference.start;
  // The wrapper of an earlier build step.
  if (holder.type === 'CallExpression') return holder.callee.type !== 'CallExpression';
  return /^(ArrayExpression|ReturnStatement|JSXExpressionContainer)$/.test(holder.type);
}

type Site = Pick<StyleCall, 'node' | 'ancestors'>;

function useAround(reference: Node, ancestors: Node[], { shape = ['CallExpression'] }: CallKind): Site | undefined {
  let site: Site = { node: reference, ancestors };
  for (const type of shape) {
    const depth = site.ancestors.findLastIndex(node => !syntax.isWrapper(node) && node.type !== 'SequenceExpression');
    const node = site.ancestors[depth] as Node & { callee?: Node; tag?: Node; object?: Node };
    const head = node.callee ?? node.tag ?? node.object;
    if (!head || syntax.calleeOf(head) !== site.node) return undefined;
    if (typeof type === 'string' ? node.type !== type : !type.test(node.type)) return undefined;
    site = { node, ancestors: site.ancestors.slice(0, depth) };
  }
  return site;
}

/** The comment may stand before the call, or before anything around it up to its statement. */
function isIgnored({ node, ancestors }: Site, commentEnds: Set<number>): boolean {
  const boundary = ancestors.findLastIndex(({ type }) => type === 'Program' || type === 'BlockStatement');
  return [node, ...ancestors.slice(boundary + 1)].some(({ start }) => commentEnds.has(start!));
}

/** The comments whose text starts with the word. */
function commentsWith(word: string, parsed: syntax.Parsed): Comment[] {
  if (!parsed.text.includes(word)) return [];
  syntax.needWholeTree(parsed);
  const startsWithWord = new RegExp(`^[\\s*]*${word}\\b`);
  return (parsed.ast.comments ?? []).filter(({ value }) => startsWithWord.test(value));
}

/** Where the code after each `burin-ignore` comment starts. */
const ignoredOffsets = (parsed: syntax.Parsed): Set<number> =>
  new Set(commentsWith('burin-ignore', parsed).map(({ end }) => syntax.skipTrivia(parsed.text, end!)));

/** Griffel's comment for a whole file stands before its first statement. */
const isExtractionDisabled = (parsed: syntax.Parsed): boolean =>
  commentsWith('griffel-css-extraction-disable', parsed).some(({ end }) => end! <= parsed.ast.program.body[0].start!);
