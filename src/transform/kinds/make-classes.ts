import type { CallExpression } from '@babel/types';
import { compileClasses, describeSlot, marks, readVariants, toBuckets } from '../../compiler/index.js';
import type { ClassMap, StylePath } from '../../compiler/index.js';
import { nearest } from '../../diagnostics/index.js';
import type { Data, Expression } from '../edit.js';
import type { CallContext, CallKind, Compiled, StyleCall } from '../kind.js';
import { labelled } from '../labels.js';
import { styleFunction } from './style-function.js';

/** The call that gives a `makeClasses` its strings once its rules are extracted. */
export function extractedClasses(slots: Record<string, ClassMap>, context: CallContext): Expression {
  const helper = context.helper('__classes');
  const isMarked = context.isProduction && 'variable' in helper;
  const callee = isMarked ? { variable: `(${marks.MERGE_MARK.join(helper.variable)})` } : helper;
  return { callee, arguments: [stringsOf(slots, context.isCompact ? marks.describedMark : undefined)], pure: true };
}

const stringsOf = (slots: Record<string, ClassMap>, mark = (slot: string) => slot): Expression => ({
  data: Object.fromEntries(Object.entries(slots).map(([name, slot]) => [name, mark(describeSlot(slot))])),
});

function compile(style: object, context: CallContext, call: StyleCall): Compiled {
  const { slots, rules } = compileClasses(style, { ...context, cache: context.caches.classes });
  rules.push(...context.carried);
  const written = labelled(slots, call, context);
  if (context.extract === true) return { slots, rules, replacement: extractedClasses(written, context) };
  const parameters = [stringsOf(written), context.withAssets(toBuckets(rules))];
  return { slots, rules, replacement: { callee: context.helper('__classRules'), arguments: parameters, pure: true } };
}

const standInsForClasses: CallKind['standIns'] = ({ node }) => [
  [
    (node as CallExpression).callee,
    `Object(() => { throw new Error("atomic classes can't be part of another style"); })`,
  ],
];

// Neither has a `sketch`: a server component could not insert the rules of a call that was left for run time.

export const makeClasses: CallKind = {
  ...styleFunction('makeClasses', 1, compileClasses, compile),
  standIns: standInsForClasses,
  sketch: undefined,
};

function compileVariants(config: object, context: CallContext, call: StyleCall): Compiled {
  const { slots, table, paths } = readVariants(config, context, (path, summary, known) => {
    const other = nearest(summary.split('`').at(-2)!, known);
    const hint =
      path[0] === 'compoundVariants' && path.length === 2
        ? 'Put its declarations under `style`.'
        : other
          ? `Did you mean \`${other}\`?`
          : 'Add it to `variants`.';
    context.fail(context.locate(path), 'bad-variant', summary, hint);
  });
  const inConfig = ([slot, ...rest]: StylePath): StylePath => [...(paths[slot] ?? []), ...rest];
  const report: CallContext['report'] = problem => context.report({ ...problem, path: inConfig(problem.path) });
  const compiled = compile(slots, { ...context, report }, call);
  const parameters = [compiled.replacement, { data: { ...table } as Data }];
  return {
    ...compiled,
    replacement: { callee: context.helper('__variants'), arguments: parameters, pure: true },
    locate: path => context.locate(inConfig(path)),
  };
}

export const makeVariants: CallKind = {
  ...styleFunction('makeVariants', 1, compileClasses, compileVariants),
  sketch: undefined,
};

/** A library's compiled `makeClasses`. This kind only gives it a stand-in. `precompiled.ts` extracts it. */
export const compiledClasses: CallKind = {
  name: '__classRules',
  inputs: () => [],
  standIns: standInsForClasses,
  compile: () => undefined,
};
