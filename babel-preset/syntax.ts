import type { BabelFile, NodePath, types } from '@babel/core';
import type * as t from '@babel/types';
import { ESCAPED, Spliced, URL_ENDINGS, type Data, type Edit, type Expression } from '../src/transform/edit.js';

// Nodes are written as literals: Babel's builders validate each field, which would cost more than compiling the styles.
const identifier = (name: string): t.Identifier => ({ type: 'Identifier', name });
const string = (value: string): t.StringLiteral => ({ type: 'StringLiteral', value });
const plus = (left: t.Expression, right: t.Expression): t.Expression => ({
  type: 'BinaryExpression',
  operator: '+',
  left,
  right,
});
const call = (callee: t.Expression, parameters: t.Expression[]): t.CallExpression => ({
  type: 'CallExpression',
  callee,
  arguments: parameters,
});

function escapedUrl(name: string): t.CallExpression {
  const object = plus(string(''), identifier(name));
  const method: t.Expression = { type: 'MemberExpression', object, property: identifier('replace'), computed: false };
  const pattern: t.Expression = { type: 'RegExpLiteral', pattern: URL_ENDINGS.source, flags: URL_ENDINGS.flags };
  return {
    ...call(method, [pattern, string(ESCAPED)]),
    leadingComments: [{ type: 'CommentBlock', value: '#__PURE__' }],
  };
}

function object<T>(fields: Record<string, T>, convert: (value: T) => t.Expression): t.ObjectExpression {
  const properties = Object.keys(fields).map((key): t.ObjectProperty => ({
    type: 'ObjectProperty',
    key: /^[a-z]\w*$/i.test(key) ? identifier(key) : string(key),
    computed: key === '__proto__',
    shorthand: false,
    value: convert(fields[key]),
  }));
  return { type: 'ObjectExpression', properties };
}

function fromData(data: Data | undefined): t.Expression {
  if (typeof data === 'string') return string(data);
  if (typeof data === 'boolean') return { type: 'BooleanLiteral', value: data };
  if (typeof data === 'number') {
    const argument: t.Expression = { type: 'NumericLiteral', value: Math.abs(data) };
    return data < 0 ? { type: 'UnaryExpression', operator: '-', prefix: true, argument } : argument;
  }
  if (data === null || data === undefined) return { type: 'NullLiteral' };
  if (Array.isArray(data)) return { type: 'ArrayExpression', elements: data.map(fromData) };
  if (!(data instanceof Spliced)) return object(data, fromData);
  return data.variables.reduce<t.Expression>(
    (sum, name, index) => plus(plus(sum, escapedUrl(name)), string(data.texts[index + 1])),
    string(data.texts[0]),
  );
}

const itemsOf = (list: t.Node): t.Node[] =>
  list.type === 'ImportDeclaration' ? list.specifiers : (list as t.ObjectPattern).properties;

/** Applies edits to Babel's tree before any plugin has visited it. `inTree` finds an edit's node there. */
export function applyEdits(
  file: BabelFile,
  edits: Edit[],
  babelTypes: typeof types,
  inTree: (node: t.Node) => t.Node,
): void {
  const { program } = file.ast;

  function build(expression: Expression): t.Expression {
    if ('data' in expression) return fromData(expression.data);
    if ('variable' in expression) return identifier(expression.variable);
    if ('code' in expression) throw new Error('Only a template has such code, and the preset compiles none.');
    if ('kept' in expression) return babelTypes.cloneNode(inTree(expression.kept) as t.Expression);
    if ('array' in expression) return { type: 'ArrayExpression', elements: expression.array.map(build) };
    if ('fields' in expression) return object(expression.fields, build);
    if ('property' in expression) {
      return babelTypes.memberExpression(build(expression.object), identifier(expression.property));
    }
    const markIfPure = (argument: Expression): t.Expression =>
      'pure' in argument ? babelTypes.addComment(build(argument), 'leading', '#__PURE__') : build(argument);
    return call(build(expression.callee), expression.arguments.map(markIfPure));
  }

  for (const edit of edits) {
    if ('replace' in edit) {
      const node = inTree(edit.replace) as t.Node & Record<string, unknown>;
      const built = build(edit.with);
      for (const key of ['callee', 'arguments', 'typeParameters', 'typeArguments', 'tag', 'quasi']) delete node[key];
      Object.assign(node, built);
      const isMarked = node.leadingComments?.some(({ value }) => /[#@]__PURE__/.test(value));
      if ('pure' in edit.with && edit.with.pure && !isMarked) babelTypes.addComment(node, 'leading', '#__PURE__');
    } else if ('specifier' in edit) {
      const [name, local] = [identifier(edit.name), identifier(edit.local)];
      const list = itemsOf(inTree(edit.list));
      const added =
        edit.list.type === 'ImportDeclaration'
          ? babelTypes.importSpecifier(local, name)
          : babelTypes.objectProperty(name, local, false, edit.name === edit.local);
      list.splice(list.indexOf(inTree(edit.specifier)) + 1, 0, added);
    } else if ('request' in edit) program.body.unshift(importOf(edit, babelTypes));
    else babelTypes.addComment(program, 'trailing', edit.trailingComment);
  }

  for (const edit of edits) {
    if (!('specifier' in edit) || !edit.isReplaced) continue;
    const items = itemsOf(inTree(edit.list));
    items.splice(items.indexOf(inTree(edit.specifier)), 1);
  }
  registerImports(file.path, edits);
}

function importOf(
  { request, name, local, isCommonJs }: Extract<Edit, { request: string }>,
  t: typeof types,
): t.Statement {
  const id = identifier(local);
  if (!isCommonJs) {
    return t.importDeclaration(
      [name ? t.importSpecifier(id, identifier(name)) : t.importDefaultSpecifier(id)],
      string(request),
    );
  }
  const required = call(identifier('require'), [string(request)]);
  return t.variableDeclaration('var', [
    t.variableDeclarator(id, name ? t.memberExpression(required, identifier(name)) : required),
  ]);
}

/** Other plugins go by Babel's bindings: preset-typescript, for one, drops an import that has no reference. */
function registerImports(program: NodePath<t.Program>, edits: Edit[]): void {
  const locals = edits.flatMap(edit => ('local' in edit && edit.local) || []);
  for (const statement of program.get('body')) {
    if (!statement.isImportDeclaration()) continue;
    for (const specifier of statement.get('specifiers')) {
      const { name } = specifier.node.local;
      if (!locals.includes(name)) continue;
      program.scope.registerBinding('module', specifier);
      program.scope.getBinding(name)!.reference(specifier.get('local'));
    }
  }
}
