import type { Node } from '@babel/types';
import hash from '@emotion/hash';
import type { Diagnostic } from '../diagnostics/index.js';
import { isShadowed, type Parsed } from '../modules/index.js';
import type { CompiledCall } from './compile-call.js';
import type { Edit, Expression } from './edit.js';
import { isCalled } from './find-calls.js';
import type { Imports } from './imports.js';
import type { Compiled, StyleCall } from './kind.js';
import { describeRenderer, type RendererUse } from './renderers.js';

/*
 * What stays for run time in a build that extracts. Each such function is passed through a global wrapper, which the
 * build defines if it has one: see `src/stylesheet/script.ts`. Without the wrapper, `Object` gives the function back.
 */

interface Site {
  call: StyleCall;
  /** It can run only if one of these exports is used. */
  exports?: string[];
}

export interface RuntimeCall extends Site {
  /** Why, unless the user asked for it. */
  reason?: Diagnostic;
  /** Stands for the rules that it will insert. Undefined if they could be any. */
  sketch?: Pick<Compiled, 'rules' | 'slots'>;
}

export type RendererCall = RendererUse & Site;

export const leave = (call: StyleCall, file: Parsed, reason?: Diagnostic): RuntimeCall => ({
  call,
  reason,
  sketch: isCalled(call) ? call.kind.sketch?.(call, file) : undefined,
});

export function rendererCalls(calls: StyleCall[], { ast }: Parsed): RendererCall[] {
  const topLevel = ast.program.body.map(node => ('declaration' in node && node.declaration) || node);
  const isDeclared = (name: string, ancestors: Node[]): boolean =>
    isShadowed(name, [{ type: 'BlockStatement', body: topLevel } as Node, ...ancestors]);
  return calls.map(call => ({ call, ...describeRenderer(call, isDeclared) }));
}

function wrap({ reference, ancestors }: StyleCall, wrapper: string, ...more: Expression[]): Edit {
  const holder = ancestors.at(-1)!;
  const key =
    holder.type === 'ObjectProperty' && holder.shorthand && holder.key.type === 'Identifier'
      ? `${holder.key.name}: `
      : '';
  const callee = { variable: `${key}Object(globalThis.${wrapper} || Object)` };
  return { replace: reference, with: { callee, arguments: [{ kept: reference }, ...more] } };
}

/** Wraps a hook of global rules, so that the dev server can wait for its first call. */
export function announced(compiled: CompiledCall): CompiledCall {
  const { call, isGlobal, rules, replacement } = compiled;
  if (!isGlobal || call.node.type !== 'CallExpression') return compiled;
  const hook = hash(rules.map(({ css }) => css).join());
  const callee = { variable: 'Object(globalThis.__burinHook || Object)' };
  return { ...compiled, hook, replacement: { callee, arguments: [replacement, { data: hook }], pure: true } };
}

export function wrapperEdits(runtimeCalls: RuntimeCall[], renderers: RendererCall[], imports: Imports): Edit[] {
  return [
    ...runtimeCalls.flatMap(({ call }) =>
      call.kind.sketch ? wrap(call, '__burinLeft', imports.helper(call, '__styles')) : [],
    ),
    ...renderers.flatMap(({ call, isForOtherDocument }) => (isForOtherDocument ? wrap(call, '__burinRenderer') : [])),
  ];
}
