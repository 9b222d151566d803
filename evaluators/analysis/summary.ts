import type * as t from '@babel/types';
import { EXPORTS, REQUIRED, type Summary, type Unit } from '../model.js';
import * as syntax from '../../src/modules/index.js';
import { visitCall } from './calls.js';
import { bind, visitClass, visitFunction, visitLoop, visitMethod, visitWithParameters } from './constructs.js';
import * as flows from './flows.js';
import { flowOf, NONE, PARAMETER, resultOf, type Flow } from './flows.js';
import { Walk } from './walk.js';

/** What a unit reads and what it may change, from one walk of its syntax. */
export const summaryOf = (unit: Unit): Summary => (unit.summary ??= summarize(new Walk(unit, visit)));

function summarize(walk: Walk): Summary {
  const { node, declares, alsoReads = [] } = walk.unit;
  for (const name of alsoReads) walk.reference(name, node);
  const isDeclarator = node.type === 'VariableDeclarator';
  let value = isDeclarator ? [...walk.visit(node.init)] : walk.visit(node);
  if (isDeclarator) bind(walk, node.id, value, (_name, held) => void (held !== value && value.push(...held)));
  // A compiler's export helper is handed getters.
  if (alsoReads.length > 0) value = value.map(resultOf);
  if (declares.some(({ kind }) => kind === 'export') || /^TS(Enum|Module)Declaration$/.test(node.type)) {
    const { stored, callees, escaping } = walk.immediate;
    value = [...value, ...stored, ...[...callees, ...escaping].map(resultOf), ...walk.closure];
  }
  return {
    ...walk.facts,
    reads: [...walk.reads.values()],
    immediate: flows.outerEffects(walk.immediate),
    deferred: flows.outerEffects(walk.deferred),
    value: flows.originsOf(value),
    returns: flows.originsOf(walk.returns),
  };
}

function visit(walk: Walk, node: t.Node): Flow[] {
  const { module } = walk.unit.scope;
  if (module.substitutes.has(node) || (node !== walk.unit.node && module.targets.has(node))) return NONE;
  if (syntax.isWrapper(node)) return walk.visit(node.expression);

  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BreakStatement':
    case 'ContinueStatement':
    case 'MetaProperty':
    case 'PrivateName':
      return NONE;
    case 'RegExpLiteral':
      walk.facts.mayStall ||= /\)[*+{]/.test(node.pattern);
      return NONE;
    case 'Identifier':
      return walk.read(node.name, node);
    case 'ThisExpression':
    case 'Super':
      return walk.self;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return visitMember(walk, node);
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return visitCall(walk, node, node.callee, node.arguments);
    case 'TaggedTemplateExpression':
      if (module.substitutes.has(node.quasi)) return walk.visit(node.tag);
      return visitCall(walk, node, node.tag, node.quasi.expressions);
    case 'Decorator':
      return walk.escape(node, [...walk.visit(node.expression), ...walk.closure]);
    case 'AssignmentExpression': {
      const value = walk.visit(node.right);
      const before = node.operator === '=' ? NONE : walk.visit(node.left);
      // A pattern's writes come between its defaults. Any other write comes after the whole right side.
      bind(walk, node.left, value, undefined, node.left.type.endsWith('Pattern') ? undefined : node);
      return [...value, ...before];
    }
    case 'UpdateExpression':
      walk.visit(node.argument);
      bind(walk, node.argument, NONE);
      return NONE;
    case 'UnaryExpression':
      if (node.operator === 'delete') bind(walk, node.argument, NONE);
      else walk.visit(node.argument);
      return NONE;
    case 'VariableDeclarator':
      bind(walk, node.id, walk.visit(node.init), (name, value) => walk.initialize(name, value, node));
      return NONE;
    case 'ForOfStatement':
    case 'ForInStatement':
      return walk.inScope(node, () => visitLoop(walk, node));
    case 'CatchClause':
      walk.facts.catches = true;
      return walk.inScope(node, () =>
        visitWithParameters(walk, node.param ? [node.param] : [], node.body, [PARAMETER]),
      );
    case 'ReturnStatement':
    case 'YieldExpression':
    case 'ThrowStatement':
      for (const flow of walk.visit(node.argument)) walk.returns.push(flow);
      return node.type === 'YieldExpression' ? [PARAMETER] : NONE;
    case 'ArrayExpression':
      return node.elements.flatMap(item =>
        item?.type === 'SpreadElement' ? walk.escape(item, walk.visit(item.argument)) : walk.visit(item),
      );
    case 'ConditionalExpression':
      walk.visit(node.test);
      return [...walk.visit(node.consequent), ...walk.visit(node.alternate)];
    case 'LabeledStatement':
    case 'TSModuleDeclaration':
      return walk.visit(node.body);
    case 'ObjectProperty':
      if (node.computed) walk.visit(node.key);
      return syntax.isFunction(node.value) ? visitMethod(walk, node) : walk.visit(node.value);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return visitFunction(walk, node);
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod':
      if (node.computed) walk.visit(node.key);
      for (const decorator of syntax.decoratorsOf(node)) walk.visit(decorator);
      return visitMethod(walk, node);
    case 'ClassDeclaration':
    case 'ClassExpression':
      return visitClass(walk, node);
    case 'TSEnumMember':
      return walk.visit(node.initializer);
    case 'TSQualifiedName':
      return walk.visit(node.left);
    case 'TSEnumDeclaration':
      return walk.inScope(node, () => node.members.flatMap(member => walk.visit(member)));
    case 'TSModuleBlock':
      return walk.inScope(node, () => [...visitChildren(walk, node), ...[...walk.locals.at(-1)!.values()].map(flowOf)]);
    case 'BlockStatement':
    case 'StaticBlock':
    case 'ForStatement':
    case 'SwitchStatement':
      return walk.inScope(node, () => visitChildren(walk, node));
    case 'BinaryExpression':
    case 'TemplateLiteral':
    case 'JSXElement':
    case 'JSXFragment':
      visitChildren(walk, node);
      return NONE;
    default:
      return node.type.startsWith('TS') ? NONE : visitChildren(walk, node);
  }
}

function visitChildren(walk: Walk, node: t.Node): Flow[] {
  const value: Flow[] = [];
  syntax.forEachChild(node, child => {
    for (const flow of walk.visit(child)) value.push(flow);
  });
  return node.type.endsWith('Statement') ? NONE : value;
}

function visitMember(walk: Walk, node: syntax.Member): Flow[] {
  const object = syntax.unwrap(node.object);
  const name = syntax.memberName(node);
  if (node.computed) walk.visit(node.property);
  if (walk.isExports(node)) return walk.read(EXPORTS, node);
  const request = walk.requestOf(object);
  let value: Flow[];
  if (request !== undefined) value = walk.reference(REQUIRED + request, object, name);
  else if (walk.isExports(object)) value = walk.read(EXPORTS, object, name);
  else value = object.type === 'Identifier' ? walk.read(object.name, object, name) : walk.visit(object);
  const path = value[0]?.type === 'reference' && syntax.pathOf(node);
  return path ? value.map(flow => ({ ...flow, path })) : value;
}
