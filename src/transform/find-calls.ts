import type { Node, Program } from '@babel/types';
import * as syntax from '../modules/index.js';
import type { CallKind, Naming, StyleCall } from './kind.js';
import { isRenderer } from './renderers.js';
import { anyOf, type Sources } from './sources.js';

/** A style function, and the package that has its helpers. */
export interface Origin extends Pick<StyleCall, 'kind' | 'source' | 'isIndirect'> {
  /** Which function it is gets decided at run time. */
  isUncertain?: boolean;
}

/** The style functions that a file gets through other modules, by `request#export`. */
export type Aliases = Map<string, Origin>;

interface Imports {
  functions: Map<string, Origin & Pick<StyleCall, 'via'>>;
  /** Names that hold a whole module, with its request. */
  modules: Map<string, string>;
}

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
const DISABLED = /^(#!.*)?(\s|(['"])use \w+\3;?)*\/[/*][\s*]*griffel-css-extraction-disable/;
const IGNORE_COMMENT = /\/(\/\s*burin-ignore\b.*|\*\s*burin-ignore\b[^]*?\*\/)(\s|\/\/.*|\/\*[^]*?\*\/)*/g;

export const isRuntimeFile = (file: string): boolean => RUNTIME_FILE.test(file);

export const mayHaveCalls = (file: string, text: string, sources: Sources): boolean =>
  sources.mayHaveCalls(text) && !isRuntimeFile(file);

/** Finds the calls by looking only where a style function's name stands in the text. */
export function findCalls({ file, text, ast }: syntax.Parsed, sources: Sources, aliases: Aliases = new Map()): Found {
  const originOf = (source: string, name: string): Origin | undefined => {
    const kind = sources.kindOf(source, name);
    return kind ? { kind, source } : aliases.get(`${source}#${name}`);
  };
  const { functions, modules } = readImports(ast.program, originOf);
  const exportNames = [...sources.exportNames, ...[...aliases.keys()].map(key => key.replace(/.*#/, ''))].filter(
    name => modules.size > 0 || text.includes(`).${name}`),
  );
  const found: Found = { calls: [], runtimeCalls: [], renderers: [], stillUsed: new Set() };
  if (functions.size + exportNames.length === 0) return found;
  const names = new RegExp(`(?:${anyOf([...functions.keys(), ...exportNames])})(?![\\w$])`, 'g');
  const offsets = [...text.matchAll(names)].map(({ index }) => index);
  const ignored = new Set([...text.matchAll(IGNORE_COMMENT)].map(match => match.index + match[0].length));
  const isDisabled = DISABLED.test(text);

  syntax.visitOffsets(ast.program, offsets, (node, ancestors) => {
    const parent = ancestors.at(-1);
    let use: ReturnType<Imports['functions']['get']>;
    let depth = ancestors.length;
    if (parent && syntax.isMember(parent) && parent.property === node && syntax.memberName(parent) !== undefined) {
      const module = syntax.unwrap(parent.object);
      const isImported = module.type === 'Identifier' && !syntax.isShadowed(module.name, ancestors);
      const source = isImported ? modules.get(module.name) : syntax.requestOf(module);
      const origin = source && originOf(source, syntax.memberName(parent)!);
      if (origin) use = { ...origin, via: { module } };
      depth--;
    } else if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      use = functions.get(node.name);
      const isItsImport = use && 'specifier' in use.via && ancestors.includes(use.via.specifier);
      if (isItsImport || syntax.isShadowed(node.name, ancestors)) return;
    }
    if (!use) return;
    const [reference, around] = [ancestors[depth] ?? node, ancestors.slice(0, depth)];
    const site = useAround(reference, around, use.kind);
    const call: StyleCall = { ...use, node: reference, ancestors: around, ...site, reference, index: 0 };
    const isIgnoredHere = !!site && ignored.size > 0 && isIgnored(site, ignored);
    if (isRenderer(use.kind)) return void (site && !isIgnoredHere && found.renderers.push(call));
    if (site && !isDisabled && !isIgnoredHere && !use.isUncertain) return void found.calls.push(call);
    if ('local' in use.via) found.stillUsed.add(use.via.local);
    if (use.kind.sketch && (site || (isHandedOn(reference, around.at(-1)!) && !syntax.isInstalled(file))))
      found.runtimeCalls.push(call);
  });
  found.calls.sort((a, b) => a.node.start! - b.node.start!);
  // A module that is read for another's styles is read without its aliases, and must name its templates the same.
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

function readImports({ body }: Program, originOf: (source: string, name: string) => Origin | undefined): Imports {
  const imports: Imports = { functions: new Map(), modules: new Map() };
  const add = (source: string, name: string | undefined, local: string, via: StyleCall['via']): void => {
    const origin = name === undefined ? undefined : originOf(source, name);
    if (origin) imports.functions.set(local, { ...origin, via });
    else if (name === undefined || name === 'default') imports.modules.set(local, source);
  };

  for (const node of body) {
    if (node.type === 'ImportDeclaration' && node.importKind !== 'type') {
      for (const specifier of node.specifiers) {
        const { type, local } = specifier;
        if (type === 'ImportSpecifier' && specifier.importKind === 'type') continue;
        const name =
          type === 'ImportSpecifier'
            ? syntax.staticName(specifier.imported)
            : type === 'ImportDefaultSpecifier'
              ? 'default'
              : undefined;
        add(node.source.value, name, local.name, { specifier, list: node, local: local.name });
      }
    } else if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      imports.modules.set(node.id.name, node.moduleReference.expression.value);
    } else if (node.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) {
        const value = init && syntax.unwrap(init);
        if (!value) continue;
        const renamed = value.type === 'Identifier' && node.kind === 'const' && imports.functions.get(value.name);
        if (renamed && id.type === 'Identifier') imports.functions.set(id.name, renamed);
        const module = syntax.isMember(value) ? value.object : value;
        const source =
          module.type === 'Identifier'
            ? imports.modules.get(module.name)
            : syntax.requestOf(syntax.requireCallIn(module));
        if (source === undefined) continue;
        if (id.type === 'Identifier') {
          add(source, syntax.isMember(value) ? (syntax.memberName(value) ?? '') : undefined, id.name, { module });
        } else if (id.type === 'ObjectPattern' && module === value) {
          for (const specifier of id.properties) {
            if (specifier.type !== 'ObjectProperty' || specifier.value.type !== 'Identifier') continue;
            const local = specifier.value.name;
            add(source, syntax.staticName(specifier.key, specifier.computed) ?? '', local, {
              specifier,
              list: id,
              local,
            });
          }
        }
      }
    }
  }
  return imports;
}
