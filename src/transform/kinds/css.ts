import type { Expression } from '../edit.js';
import type { CallKind } from '../kind.js';
import { classNameOf } from '../template/class-name.js';
import { compileTemplate, interpolationsOf } from '../template/tag.js';

/**
 * Rules go where their module goes, and a bundler that inlines a constant drops its module. A pure call keeps the module
 * just while the string is used. Global rules need it kept anyway, by a call that no bundler knows to be pure.
 */
export function keptString(text: string, isGlobal = false): Expression {
  const string: Expression = { object: { variable: 'globalThis' }, property: 'String' };
  return isGlobal
    ? { callee: { object: string, property: 'call' }, arguments: [{ data: null }, { data: text }] }
    : { callee: string, arguments: [{ data: text }], pure: true };
}

export const css: CallKind = {
  name: 'css',
  isNamedByPackage: true,
  shape: ['TaggedTemplateExpression'],
  inputs: interpolationsOf,
  standIns: (call, file, naming) => [[call.node, JSON.stringify(classNameOf(call, file, naming))]],
  compile(call, values, context) {
    const className = classNameOf(call, context.file, context.naming);
    const compiled = compileTemplate(call, values, context, {
      className,
      selector: `.${className}`,
      takesProps: false,
    });
    return compiled && { ...compiled, replacement: keptString(className, compiled.isGlobal) };
  },
};
