import type { CallExpression } from '@babel/types';
import type { CompileOptions } from '../../compiler/index.js';
import { checkStyle } from '../check-style.js';
import { sketchOf } from '../sketch.js';
import type { CallContext, CallKind, Compiled, StyleCall } from '../kind.js';
import type { Classes } from '../salt.js';
import { markedArguments } from './extracted-arguments.js';
import type { Expression } from '../edit.js';

export const argumentsOf = (call: StyleCall): CallExpression['arguments'] => (call.node as CallExpression).arguments;

const hasOneArgument = (call: StyleCall): boolean =>
  argumentsOf(call).length === 1 && argumentsOf(call)[0].type !== 'SpreadElement';

export const onlyArgumentOf: CallKind['inputs'] = call =>
  hasOneArgument(call) ? [{ node: argumentsOf(call)[0], ancestors: [...call.ancestors, call.node] }] : [];

export const standInsForHook: CallKind['standIns'] = ({ node }) => [
  [
    (node as CallExpression).callee,
    `Object(() => () => { throw new Error('a style hook can be called only at run time'); })`,
  ],
];

/** A function that takes one style object and returns a hook. `blockLevels` is 1 where its keys are slots or selectors. */
export function styleFunction(
  name: string,
  blockLevels: number,
  compileRules: (style: object, options: CompileOptions) => Pick<Compiled, 'rules' | 'slots'>,
  compile: (style: object, context: CallContext, call: StyleCall) => Compiled,
  prepare: (style: unknown, context: CallContext) => unknown = style => style,
): CallKind {
  return {
    name,
    inputs: onlyArgumentOf,
    standIns: standInsForHook,
    sketch(call) {
      const style = hasOneArgument(call) && sketchOf(argumentsOf(call)[0], blockLevels);
      return style ? compileRules(style, { salt: '', report() {} }) : undefined;
    },
    compile(call, [style], context) {
      if (hasOneArgument(call)) {
        const normalized = context.normalize(prepare(style, context) as object);
        return checkStyle(name, normalized, context) ? compile(normalized, context, call) : undefined;
      }
      context.fail(
        call.node,
        'bad-argument',
        `${name}() takes exactly one argument.`,
        'Pass one object, without spreading it.',
      );
    },
  };
}

/** A call of the helper that inserts `rules` at run time, or of its twin for extracted CSS, which takes no rules. */
export function helperCall(
  context: CallContext,
  [inserting, extracted]: [string, string],
  classes: Classes[],
  rules: () => unknown,
): Pick<Compiled, 'replacement' | 'resets'> {
  const marked = context.isCompact ? markedArguments(classes, context) : undefined;
  const parameters: Expression[] = marked?.arguments ?? classes.map(data => ({ data }));
  const isExtracted = context.extract === true;
  if (!isExtracted) parameters.push(context.withAssets(rules()));
  const callee = context.helper(isExtracted ? extracted : inserting);
  return { replacement: { callee, arguments: parameters, pure: true }, resets: marked?.resets };
}
