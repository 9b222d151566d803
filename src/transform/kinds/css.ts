import type { Expression } from '../edit.js';
import type { CallKind } from '../kind.js';
import { classNameOf } from '../template/class-name.js';
import { compileTemplate, interpolationsOf } from '../template/tag.js';

export const css: CallKind = {
  name: 'css',
  shape: ['TaggedTemplateExpression'],
  inputs: interpolationsOf,
  standIns: (call, { file }, naming) => [[call.node, JSON.stringify(classNameOf(call, file, naming))]],
  compile(call, values, context) {
    const className = classNameOf(call, context.file.file, context.naming);
    const compiled = compileTemplate(call, values, context, {
      className,
      selector: `.${className}`,
      takesProps: false,
    });
    const name: Expression = { data: className };
    // A call is a side effect to a bundler, which then keeps a module that is imported only for its global rules.
    const kept: Expression = { callee: { object: { variable: 'globalThis' }, property: 'String' }, arguments: [name] };
    return compiled && { ...compiled, replacement: compiled.isGlobal ? kept : name };
  },
};
