import type { Node, Program } from '@babel/types';
import * as syntax from '../../evaluators/index.js';
import type { CallKind, Naming, StyleCall } from './kind.js';
import { anyOf, type Sources } from './sources.js';

interface Imports {
  functions: Map<string, Pick<StyleCall, 'kind' | 'source' | 'via'>>;
  /** Names that hold a whole module, with its request. */
  modules: Map<string, string>;
}

export interface Found {
  calls: StyleCall[];
  /** The names of imported style functions that are also used in some other way. */
  stillUsed: Set<string>;
}

/** Griffel's runtime wraps `makeStyles` around a parameter. */
const RUNTIME_FILE = /[\\/]node_modules[\\/]@griffel[\\/](core|react)[\\/]/;
const DISABLED = /^(#!.*)?(\s|(['"])use \w+\3;?)*\/[/*][\s*]*griffel-css-extraction-disable/;
const IGNORE_COMMENT = /\/(\/\s*burin-ignore\b.*|\*\s*burin-ignore\b[^]*?\*\/)(\s|\/\/.*|\/\*[^]*?\*\/)*/g;

export const mayHaveCalls = (file: string, text: string, sources: Sources): boolean =>
  sources.mayHaveCalls(text) && !RUNTIME_FILE.test(file) && !DISABLED.test(text);

/** Finds the calls by looking only where a style function's name stands in the text. */
export function findCalls({ text, ast }: syntax.Parsed, sources: Sources): Found {
  const { functions, modules } = readImports(ast.program, sources);
  const exportNames = sources.exportNames.filter(name => modules.size > 0 || text.includes(`).${name}`));
  if (functions.size + exportNames.length === 0) return { calls: [], stillUsed: new Set() };
  const names = new RegExp(`(?:${anyOf([...functions.keys(), ...exportNames])})(?![\\w$])`, 'g');
  const offsets = [...text.matchAll(names)].map(({ index }) => index);
  const found: Found = { calls: [], stillUsed: new Set() };
  const hasIgnores = text.includes('burin-ignore');

  syntax.visitOffsets(ast.program, offsets, (node, ancestors) => {
    const parent = ancestors.at(-1);
    let use: ReturnType<Imports['functions']['get']>;
    let depth = ancestors.length;
    if (parent && syntax.isMember(parent) && parent.property === node && syntax.memberName(parent) !== undefined) {
      const module = syntax.unwrap(parent.object);
      const isImported = module.type === 'Identifier' && !syntax.isShadowed(module.name, ancestors);
      const source = isImported ? modules.get(module.name) : syntax.requestOf(module);
      const kind = source && sources.kindOf(source, syntax.memberName(parent)!);
      if (kind) use = { kind, source, via: { module } };
      depth--;
    } else if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      use = functions.get(node.name);
      const isItsImport = use && 'specifier' in use.via && ancestors.includes(use.via.specifier);
      if (isItsImport || syntax.isShadowed(node.name, ancestors)) return;
    }
    if (!use) return;

    const call = useAround(ancestors[depth] ?? node, ancestors.slice(0, depth), use.kind);
    if (call && !(hasIgnores && isIgnored(call, text))) found.calls.push({ ...use, ...call, index: 0 });
    else if ('local' in use.via) found.stillUsed.add(use.via.local);
  });
  found.calls.sort((a, b) => a.node.start! - b.node.start!).forEach((call, index) => (call.index = index));
  return found;
}

/** The code that the evaluator runs in place of a module's calls. */
export const standInsFor = (calls: StyleCall[], module: syntax.Parsed, naming: Naming): Map<Node, string> =>
  new Map(calls.flatMap(call => call.kind.standIns(call, module, naming)));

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
function isIgnored({ node, ancestors }: Site, text: string): boolean {
  const boundary = ancestors.findLastIndex(({ type }) => type === 'Program' || type === 'BlockStatement');
  const comments = [...text.matchAll(IGNORE_COMMENT)].map(match => match.index + match[0].length);
  return [node, ...ancestors.slice(boundary + 1)].some(({ start }) => comments.includes(start!));
}

function readImports({ body }: Program, sources: Sources): Imports {
  const imports: Imports = { functions: new Map(), modules: new Map() };
  const add = (source: string, name: string | undefined, local: string, via: StyleCall['via']): void => {
    const kind = name === undefined ? undefined : sources.kindOf(source, name);
    if (kind) imports.functions.set(local, { kind, source, via });
    else if (name === undefined || name === 'default') imports.modules.set(local, source);
  };

  for (const node of body) {
    if (node.type === 'ImportDeclaration' && node.importKind !== 'type') {
      for (const specifier of node.specifiers) {
        const { type, local } = specifier;
        if (type === 'ImportSpecifier' && specifier.importKind === 'type') continue;
        const name = type === 'ImportSpecifier' ? syntax.staticName(specifier.imported) : undefined;
        add(node.source.value, name, local.name, { specifier, list: node, local: local.name });
      }
    } else if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      imports.modules.set(node.id.name, node.moduleReference.expression.value);
    } else if (node.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) {
        const value = init && syntax.unwrap(init);
        if (!value) continue;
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
