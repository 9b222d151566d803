import type { Node } from '@babel/types';
import { isMember, memberName, unwrap } from '../../modules/index.js';
import type { Expression } from '../edit.js';
import type { CallKind, StyleCall } from '../kind.js';
import { classNameOf, titleOf } from '../template/class-name.js';
import { compileVariable } from '../template/functions.js';
import { isStyled } from '../template/interpolate.js';
import { compileTemplate, interpolationsOf, templateOf } from '../template/tag.js';

/** `styled` itself, and what it is applied to: the name of an element, or an expression. */
function partsOf(call: StyleCall): { tag: Node; styled: Node; base: string | Node } {
  const tag = unwrap(templateOf(call).tag);
  if (isMember(tag)) return { tag, styled: tag.object, base: memberName(tag) ?? tag.property };
  const {
    callee,
    arguments: [base],
  } = tag as Node & { type: 'CallExpression' };
  return { tag, styled: callee, base: base?.type === 'StringLiteral' ? base.value : (base ?? 'div') };
}

/** What `lazy()` loads is not known, and its sheet comes later. This many classes outweigh three levels of `styled`. */
const WEIGHT_OVER_LAZY = 4;

const isReact = (value: unknown, type: string): boolean => Object(value).$$typeof === Symbol.for(`react.${type}`);

/** An extension repeats its base's classes, and so wins by specificity whichever sheet loads first. */
function selectorOf(className: string, base: unknown): string {
  if (isReact(base, 'memo')) return selectorOf(className, (base as { type: unknown }).type);
  if (isStyled(base)) return `.${className}${selectorOf(base.__wyw_meta.className, base.__wyw_meta.extends)}`;
  return `.${className}`.repeat(isReact(base, 'lazy') ? WEIGHT_OVER_LAZY : 1);
}

export const styled: CallKind = {
  name: 'styled',
  isNamedByPackage: true,
  shape: [/^(Member|Call)Expression$/, 'TaggedTemplateExpression'],
  inputs(call) {
    const { tag, base } = partsOf(call);
    // A component that can't be evaluated is no styled one, and that is all there is to know.
    const component =
      typeof base === 'string'
        ? []
        : [{ node: base, ancestors: [...call.ancestors, call.node, tag], isOptional: true }];
    return [...component, ...interpolationsOf(call)];
  },
  standIns(call, file, naming) {
    const { tag, styled, base } = partsOf(call);
    const meta = (extended: string): string =>
      `({ __wyw_meta: { className: ${JSON.stringify(classNameOf(call, file, naming))}, extends: ${extended} } })`;
    if (typeof base === 'string' || isMember(tag)) return [[call.node, `Object${meta('null')}`]];
    return [
      [styled, `Object(base => () => ${meta('base')})`],
      [templateOf(call).quasi, '``'],
    ];
  },
  compile(call, values, context) {
    const { styled, base } = partsOf(call);
    const className = classNameOf(call, context.file, context.naming);
    const isElement = typeof base === 'string';
    const selector = selectorOf(className, isElement ? base : values[0]);
    const compiled = compileTemplate(call, values.slice(isElement ? 0 : 1), context, {
      className,
      selector,
      takesProps: true,
    });
    if (!compiled) return undefined;

    const variables = compiled.variables.map(variable => [
      variable.name,
      compileVariable(variable, compiled.rules, className, context),
    ]);
    // A missing prop must not take the value of an enclosing instance. For a component, which may put its class and its
    // style on different elements, the runtime sees to that.
    if (isElement && variables.length > 0 && compiled.rules.length > 0) {
      const css = `${selector}{${variables.map(([name]) => `--${name}:initial;`).join('')}}`;
      compiled.rules.push({ ...compiled.rules.at(-1)!, css });
    }
    const fields: Record<string, Expression> = {
      name: { data: titleOf(call, context.file.file) },
      class: { data: className },
      propsAsIs: { data: !isElement || base.includes('-') },
      ...(variables.length > 0 && { vars: { fields: Object.fromEntries(variables) } }),
    };
    const callee = { callee: { kept: styled }, arguments: [isElement ? { data: base } : { kept: base }] };
    return { ...compiled, replacement: { callee, arguments: [{ fields }], pure: !compiled.isGlobal } };
  },
};
