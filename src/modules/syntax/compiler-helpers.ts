import type { CallExpression, Node } from '@babel/types';
import { calleeOf, dottedName, requestOf, unwrap } from './nodes.js';

type Emulated = 'import' | 'export *' | 'export' | 'module';

/** The names of the CommonJS helpers that TypeScript, SWC, esbuild, Rollup and Babel emit. */
const HELPERS: [name: RegExp, stands: Emulated][] = [
  [/^__toCommonJS$/, 'module'],
  [/export_?star|reExport/i, 'export *'],
  [/^__?export$/, 'export'],
  [/interop_?require|importDefault|importStar|toESM|interopDefault|interopNamespace/i, 'import'],
];

/** The module syntax that a call stands for, if it calls a compiler's helper. */
export function emulatedBy(node: Node): Emulated | undefined {
  const name = node.type === 'CallExpression' && dottedName(calleeOf(node.callee));
  return name ? HELPERS.find(([pattern]) => pattern.test(name))?.[1] : undefined;
}

/** The `require()` call that an initializer amounts to, inside any compiler's interop wrapper. */
export function requireCallIn(init: Node | null | undefined): CallExpression | undefined {
  const node = init && unwrap(init);
  if (node?.type !== 'CallExpression') return undefined;
  if (requestOf(node) !== undefined) return node;
  return emulatedBy(node) === 'import' ? requireCallIn(node.arguments[0]) : undefined;
}
