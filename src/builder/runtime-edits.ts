import type { FunctionDeclaration, Identifier } from '@babel/types';
import { parse, type Parsed } from '../modules/index.js';
import { requestFrom } from '../diagnostics/index.js';
import { isCommonJs, runtimeFile } from '../transform/imports.js';
import type { Splice } from '../transform/print.js';
import path from 'node:path';
import type { Input, OutputOptions } from './compile.js';

/*
 * Two functions of the runtime, Griffel's and burin's alike, get a first statement from the build. `mergeClasses` learns
 * to read self-describing slots, and `safeInsertRule` to put a rule into the build's cascade layer.
 */

const GRIFFEL_MERGE = /[\\/]@griffel[\\/]core[\\/](\w+[\\/])?mergeClasses(\.\w+)?\.c?js$/;
const OWN_MERGE = /[\\/]dist[\\/](esm|src)[\\/]runtime[\\/]merge-classes\.js$/;
const INSERT =
  /[\\/](@griffel[\\/]core[\\/].*safeInsertRule(\.\w+)?\.c?js|dist[\\/](esm|src)[\\/]runtime[\\/]renderer\.js)$/;

/** Each of those files holds one of these. */
export const EDITED_WORDS = ['function mergeClasses', 'function safeInsertRule'];

/** Calls the hook that `__classes` leaves, as burin's own `mergeClasses` does. */
const CALL_HOOK = `var __burin = globalThis[Symbol.for('@griffel/DEFINITION_LOOKUP_TABLE')];
if ((__burin = __burin && __burin.burin && __burin.burin(arguments, mergeClasses))) return __burin;`.replace('\n', ' ');

export const definesMerge = (file: string): boolean => GRIFFEL_MERGE.test(file) || OWN_MERGE.test(file);

export const needsEdits = ({ file }: Input, { editsTree, layer, hasServerComponents }: OutputOptions): boolean =>
  !editsTree &&
  (GRIFFEL_MERGE.test(file) || (!!hasServerComponents && OWN_MERGE.test(file)) || (!!layer && INSERT.test(file)));

/** A browser may get a self-describing slot from the server before any of its own code has called `__classes`. */
function hookInstaller(parsed: Parsed): string {
  const request = JSON.stringify(requestFrom(path.dirname(parsed.file), runtimeFile('self-describing.js', parsed)));
  return isCommonJs(parsed)
    ? `require(${request}).__classes({});`
    : `import { __classes as __burinClasses } from ${request}; __burinClasses({});`;
}

export function runtimeEdits({ file, text }: Input, { layer, hasServerComponents }: OutputOptions): Splice[] {
  const ast = parse(file, text);
  const name = definesMerge(file) ? 'mergeClasses' : 'safeInsertRule';
  const found = ast.program.body
    .map(node => ('declaration' in node && node.declaration) || node)
    .find((node): node is FunctionDeclaration => node.type === 'FunctionDeclaration' && node.id?.name === name);
  if (!found) return [];
  const at = (start: number, code: string): Splice => ({ start, end: start, code });
  const first = found.body.start! + 1;
  if (name === 'safeInsertRule') {
    const css = (found.params[1] as Identifier).name;
    return [at(first, `if (!/^@import/.test(${css})) ${css} = ${JSON.stringify(`@layer ${layer}{`)} + ${css} + '}';`)];
  }
  return [
    ...(GRIFFEL_MERGE.test(file) ? [at(first, CALL_HOOK)] : []),
    ...(hasServerComponents ? [at(ast.program.body.at(-1)!.end!, `;${hookInstaller({ file, text, ast })}`)] : []),
  ];
}
