import type { Node, Program } from '@babel/types';
import { Failure } from '../diagnostics/index.js';
import * as syntax from '../modules/index.js';
import type { Project } from './project.js';
import type { Sources } from './sources.js';

/** An import that may be a style function under another module's name. */
export interface Candidate {
  request: string;
  name: string;
  /** Where the file imports it. */
  node: Node;
}

const HOOK = /^use[A-Z]/;
const NAMED_FOR_STYLES = /^(?!use[A-Z]).*([sS]tyle[sd]?|[cC]ss|CSS|Renderer|make(Classes|Variants|Var)|keyframes)$/;
/** The words that those two names must contain. */
const WORDS = /\buse[A-Z][\w$]*|(?:[sS]tyle[sd]?|[cC]ss|CSS|Renderer|make(?:Classes|Variants|Var)|keyframes)(?![\w$])/g;

/** The function or tag that an expression applies, also in `styled.div` and `styled(Card)` before a template. */
function functionsAppliedBy(expression: Node | null | undefined): Node[] {
  const node = expression && syntax.unwrap(expression);
  if (node?.type === 'CallExpression') return [syntax.calleeOf(node.callee)];
  if (node?.type !== 'TaggedTemplateExpression') return [];
  const tag = syntax.calleeOf(node.tag);
  return [tag, ...(syntax.isMember(tag) ? [syntax.unwrap(tag.object)] : functionsAppliedBy(tag))];
}

/** The values of the top-level variables and of the default export. */
const topLevelValues = ({ body }: Program): (Node | null | undefined)[] =>
  body.flatMap(statement => {
    const node = ('declaration' in statement && statement.declaration) || statement;
    return node.type === 'VariableDeclaration' ? node.declarations.map(({ init }) => init) : node;
  });

/** What is put into a variable or a property that is named like a hook. */
function hookValueOf(name: Node, ancestors: Node[]): Node | null | undefined {
  const holder = ancestors.findLast(node => !syntax.isMember(node));
  if (!HOOK.test(syntax.staticName(name) ?? '')) return undefined;
  if (holder?.type === 'VariableDeclarator') return holder.init;
  return holder?.type === 'AssignmentExpression' ? holder.right : (holder as { value?: Node }).value;
}

/** Where a function's body has to be read: at a hook that is given a value, or at an import that is named for styles. */
function telltaleOffsets(text: string, imports?: Map<string, syntax.ImportedName>): number[] {
  const modules = !!imports && [...imports.values()].some(syntax.isWholeModule);
  const names = imports ? [...imports.keys()].filter(name => NAMED_FOR_STYLES.test(name)) : [''];
  return [...text.matchAll(WORDS)].flatMap(({ 0: word, index }) => {
    const end = index + word.length;
    const next = text[syntax.skipTrivia(text, end)];
    if (HOOK.test(word)) return next === '=' || next === ':' ? index : [];
    const isImported = names.some(name => text.startsWith(name, end - name.length));
    return (isImported || (modules && next !== '.')) && '(`<.'.includes(next) ? index : [];
  });
}

/** False only if the tokens show that no top-level value is a call's, and no word asks for a look inside a function. */
function mayApplyImport({ file, text, ast, skeleton }: syntax.Script): boolean {
  const tokens = ast || skeleton ? undefined : syntax.tokensOf(file, text);
  const isApplied = ({ type, start }: syntax.Token, index: number): boolean => {
    const before = tokens![index - 2];
    const isDeclared = before && text.slice(before.start, before.end) === 'function';
    return type === 'template' || (text[start] === '(' && !isDeclared);
  };
  return !tokens || tokens.some(isApplied) || telltaleOffsets(text).length > 0;
}

/** A test that needs no parser. False only if there are no `aliasCandidates`. */
export function mayHaveAliases(script: syntax.Script, sources: Sources): boolean {
  const { file, text } = script;
  const mayImport = syntax.isInstalled(file)
    ? sources.mentionsFunction(text)
    : text.includes('import') || text.includes('require');
  return mayImport && (sources.mayHaveCalls(text) || mayApplyImport(script));
}

/**
 * The imports that are used as style functions are: to make a top-level variable or a hook, or under a name that ends
 * as theirs do. In a package only the functions' own names count.
 */
export function aliasCandidates(script: syntax.Script, { sources, engine }: Project): Candidate[] {
  const { file, text } = script;
  const isPackage = syntax.isInstalled(file);
  if (!mayHaveAliases(script, sources)) return [];
  let program: Program;
  let offsets: number[];
  try {
    offsets = telltaleOffsets(text, syntax.importedNames(syntax.treeWith(script, [], engine.modules.parse).program));
    ({ program } = syntax.treeWith(script, offsets, engine.modules.parse));
  } catch (error) {
    // The bundler will say so, or knows the syntax.
    if (error instanceof Failure) return [];
    throw error;
  }

  const applied = topLevelValues(program).flatMap(functionsAppliedBy);
  syntax.visitOffsets(program, offsets, (node, ancestors) => {
    applied.push(...functionsAppliedBy(hookValueOf(node, ancestors)));
    if (!NAMED_FOR_STYLES.test(syntax.staticName(node) ?? '')) return;
    const around = ancestors.flatMap(functionsAppliedBy);
    applied.push(...around.filter(item => item === node || (syntax.isMember(item) && item.property === node)));
  });

  const imports = syntax.importedNames(program);
  const candidates = new Map<string, Candidate>();
  for (const node of applied) {
    const value = syntax.importedValueOf(node, imports);
    if (!value || sources.has(value.request)) continue;
    const { request, name = 'default', via } = value;
    if (isPackage && !sources.exportNames.includes(name)) continue;
    const place = 'list' in via ? (syntax.importOf(via.list)?.source ?? via.specifier) : via.module;
    candidates.set(`${request}#${name}`, { request, name, node: place });
  }
  return [...candidates.values()];
}
