import type { Expression } from '../edit.js';
import type { CallKind } from '../kind.js';
import { classNameOf } from '../template/class-name.js';
import { compileTemplate, interpolationsOf } from '../template/tag.js';

/**
 * Rules go where their module goes, and a bundler that inlines a constant drops its module. A pure call keeps the module
 * just while the class is used. Global rules need it kept anyway, by a call that no bundler knows to be pure.
 */
function classExpression(className: string, isGlobal: boolean): Expression {
  const string: Expression = { object: { variable: 'globalThis' }, property: 'String' };
  return isGlobal
    ? { callee: { object: string, property: 'call' }, arguments: [{ data: null }, { data: className }] }
    : { callee: string, arguments: [{ data: className }], pure: true };
}

export const css: CallKind = {
  name: 'css',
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
    return compiled && { ...compiled, replacement: classExpression(className, !!compiled.isGlobal) };
  },
};
