import type { Node } from '@babel/types';
import { Failure } from '../diagnostics/index.js';
import { dynamicImportsIn, offsetsOfDynamicImports, type DynamicImport } from './dynamic-imports.js';
import type { ImportKind } from './resolve/resolver.js';
import { exportsOf, importOf, starRequireIn } from './syntax/module-syntax.js';
import { isModuleSyntax, requestOf } from './syntax/nodes.js';
import { parse as parseScript } from './syntax/parse.js';
import { prologueOf, type Prologue } from './syntax/prologue.js';
import { treeWith, type Parse, type Script } from './syntax/trees.js';

export interface ImportRecord {
  request: string;
  kind: ImportKind;
  /** What the module's own code takes, which for a re-export is nothing. Absent for all that there is. */
  names?: string[];
  /** A compiler drops it. */
  isType?: true;
}

/** One of the module's own names, another module's export, or both. With no `name` a `request` gives the whole module. */
export interface ExportRecord {
  /** Absent for `export … from`. */
  local?: string;
  request?: string;
  name?: string;
}

/** What one version of a file imports and exports. It is JSON. */
export interface ModuleRecord extends Prologue {
  /** Import and re-export statements, in order. */
  imports: ImportRecord[];
  exports: [name: string, ExportRecord][];
  /** `export *`, also as compilers write it in CommonJS. */
  starExports: string[];
  /** Calls that load a module, `require()` among them. */
  dynamicImports: DynamicImport[];
  isEsm: boolean;
  /** The text is no script, as with MDX or a syntax error. The record has the statements that could be read. */
  isPartial?: true;
}

function recordOfStatements(statements: Node[], text: string, dynamicImports: DynamicImport[]): ModuleRecord {
  const isEsm = statements.some(isModuleSyntax);
  const record: ModuleRecord = {
    imports: [],
    exports: [],
    starExports: [],
    dynamicImports,
    isEsm,
    ...prologueOf(text),
  };
  const imported = new Map<string, ExportRecord>();
  for (const statement of statements) {
    const star = !isEsm && statement.type === 'ExpressionStatement' && starRequireIn(statement.expression);
    if (star) record.starExports.push(requestOf(star)!);
    const found = importOf(statement);
    if (!found) continue;
    const { kind, role, specifiers, isType } = found;
    const request = found.source.value;
    const names = role === 'import' ? specifiers.map(({ name }) => name) : [];
    const isWhole = names.includes(undefined) || (role === 'import' && !isType && names.length === 0);
    record.imports.push({ request, kind, ...(!isWhole && { names: names as string[] }), ...(isType && { isType }) });
    if (role === 'star' && !isType) record.starExports.push(request);
    for (const { name, as } of specifiers) {
      const value = name === undefined ? { request } : { request, name };
      if (role === 'reexport') record.exports.push([as, value]);
      else imported.set(as, value);
    }
  }
  for (const [name, local] of statements.flatMap(exportsOf))
    record.exports.push([name, { local, ...imported.get(local) }]);
  return record;
}

function unlessBroken<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** In MDX, module code is a paragraph that starts with one of these words. The parser judges each. */
const MODULE_PARAGRAPH = /^(?:import|export)\b.*(?:\r?\n(?!import\b|export\b).*\S.*)*/gm;

function partialRecordOf({ file, text }: Script, parse: Parse): ModuleRecord {
  const name = file.replace(/\.mdx?$/, '.jsx');
  const programs = (text.match(MODULE_PARAGRAPH) ?? []).flatMap(paragraph => {
    const read = (code: string): { code: string; program: ReturnType<Parse>['program'] } | undefined =>
      unlessBroken(() => ({ code, program: parse(name, code).program }));
    return read(paragraph) ?? read(paragraph.split('\n')[0]) ?? [];
  });
  const calls = programs.flatMap(({ code, program }) => dynamicImportsIn(program, offsetsOfDynamicImports(code)));
  const statements = programs.flatMap(({ program }) => program.body);
  return { ...recordOfStatements(statements, text, calls), isPartial: true };
}

/** Parses no more of the script than it has to, and leaves that tree on it. */
export function recordOf(script: Script, parse: Parse = parseScript): ModuleRecord {
  const offsets = offsetsOfDynamicImports(script.text);
  const tree = /\.mdx?$/.test(script.file) ? undefined : unlessBroken(() => treeWith(script, offsets, parse));
  if (!tree) return partialRecordOf(script, parse);
  return recordOfStatements(tree.program.body, script.text, dynamicImportsIn(tree.program, offsets));
}
