import type { Node } from '@babel/types';
import type { Failure } from '../src/diagnostics/index.js';
import { unwrap } from '../src/modules/index.js';
import { LANGUAGE_GLOBALS } from './known.js';
import type { Binding } from './model.js';
import type { Slice } from './slice.js';

const ALWAYS = /^(timeout|out-of-memory|too-many-values|too-deep|syntax|json|no-such-export|uninitialized)$/;

function isEmptyContainer(declaration: Node): boolean {
  const node = declaration.type === 'VariableDeclarator' && declaration.init ? unwrap(declaration.init) : declaration;
  if (node.type === 'ObjectExpression') return node.properties.length === 0;
  if (node.type === 'ArrayExpression') return node.elements.length === 0;
  return node.type === 'NewExpression' && node.arguments.length === 0;
}

/** Whether code that the style's file does not import may have filled in something that the slice reads. */
function mayBeSetUpElsewhere(slice: Slice): boolean {
  const isOpen = ({ scope, name, units }: Binding): boolean =>
    scope ? units.some(({ node }) => isEmptyContainer(node)) : !LANGUAGE_GLOBALS.has(name);
  const bindings = [...slice.demanded].filter(({ scope }) => !scope?.module.installed);
  const units = [...new Set(bindings.map(({ scope }) => scope))].flatMap(scope => scope?.units ?? []);
  return (
    bindings.some(isOpen) ||
    units.some(unit => slice.neededAmong(slice.writtenBy(unit, 'deferred').direct, unit).length > 0)
  );
}

/** Whether the program would fail at run time too, so that leaving its code for then would fix nothing. */
export function isMistake({ code, reason }: Failure, slice: Slice): boolean {
  // A bundler may know a name that is no path, such as a virtual module's.
  if (code === 'unresolved') return /^imports '\..*found$/.test(reason);
  return code === 'exception' ? !mayBeSetUpElsewhere(slice) : ALWAYS.test(code);
}
