import type { PluginObj } from '@babel/core';
import type * as t from '@babel/types';

/* Babel plugins that make classes mean what they do to TypeScript's compiler. */

type Babel = typeof import('@babel/core');

/** Babel has no parameter decorators. Each becomes a decorator of its method or class, in the order that tsc gives. */
export function parameterDecorators({ types, template }: Babel): PluginObj {
  const visit = ({ node }: { node: t.Class }): void => {
    for (const member of node.body.body) {
      if (member.type !== 'ClassMethod') continue;
      const owner = member.kind === 'constructor' ? node : member;
      member.params.forEach((parameter, index) => {
        if (!('decorators' in parameter)) return;
        for (const { expression } of parameter.decorators ?? []) {
          const adapter = template.expression.ast(`d => (target, key) => { d(target, key, ${index}); }`);
          (owner.decorators ??= []).push(types.decorator(types.callExpression(adapter, [expression])));
        }
        parameter.decorators = null;
      });
    }
  };
  return { visitor: { Class: visit } };
}

const DECORATE_FIELD = `(key, ...decorators) => target => {
  const descriptor = decorators.reduceRight((last, decorate) => decorate(target, key, last) || last, undefined);
  if (descriptor) Object.defineProperty(target, key, descriptor);
}`;

/** Babel lets a legacy decorator take a field over, and tsc only calls it. A method beside the field makes that call. */
export function fieldDecorators({ types, template }: Babel): PluginObj {
  const visit = ({ node: { body } }: { node: t.Class }): void => {
    body.body = body.body.flatMap((member, index) => {
      if (member.type !== 'ClassProperty' || !member.decorators?.length) return [member];
      const key =
        member.key.type === 'Identifier' && !member.computed ? types.stringLiteral(member.key.name) : member.key;
      const parts = [types.cloneNode(key), ...member.decorators.map(({ expression }) => expression)];
      const method = types.classMethod('method', types.identifier(`$burin${index}`), [], types.blockStatement([]));
      method.static = member.static;
      method.decorators = [types.decorator(types.callExpression(template.expression.ast(DECORATE_FIELD), parts))];
      member.decorators = null;
      return [method, member];
    });
  };
  return { visitor: { Class: visit } };
}

/** Stands before the name of a constructor's parameter, until the fields have moved into the constructor. */
export const PARAMETER = '$burinParameter$';

/** Without `useDefineForClassFields`, a field with no value is only a type, and parameter properties are set first. */
export function assignedFields({ types }: Babel): PluginObj {
  const visit = ({ node: { body } }: { node: t.Class }): void => {
    const first: t.ClassProperty[] = [];
    for (const member of body.body) {
      if (member.type !== 'ClassMethod') continue;
      member.params = member.params.map(item => {
        if (item.type !== 'TSParameterProperty') return item;
        const { parameter } = item;
        const { name } = (parameter.type === 'AssignmentPattern' ? parameter.left : parameter) as t.Identifier;
        first.push(types.classProperty(types.identifier(name), types.identifier(PARAMETER + name)));
        return parameter;
      });
    }
    const kept = body.body.filter(item => item.type !== 'ClassProperty' || item.value || item.decorators?.length);
    body.body = [...first, ...kept];
  };
  return { visitor: { Class: visit } };
}
