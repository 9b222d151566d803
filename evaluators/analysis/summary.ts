import type * as t from '@babel/types';
import { LANGUAGE_GLOBALS } from '../globals.js';
import { EXPORTS, lookUp, REQUIRED, type Summary, type Unit } from '../model.js';
import * as syntax from '../syntax/nodes.js';
import { Constructs } from './constructs.js';
import * as flows from './flows.js';
import { flowOf, NONE, PARAMETER, resultOf, UNKNOWN, type Flow } from './flows.js';
import { isFresh, isIteration, isMutatingFunction, isMutatingMethod } from './mutators.js';

/** What a unit reads and what it may change, from one walk of its syntax. */
export function summaryOf(unit: Unit): Summary {
  return (unit.summary ??= new Walk(unit).summarize());
}

/** Each visit returns what the expression's value may be or hold. */
class Walk extends Constructs {
  summarize(): Summary {
    const { node, declares, alsoReads = [] } = this.unit;
    for (const name of alsoReads) this.reference(name, node);
    let value = node.type === 'VariableDeclarator' ? this.topLevelDeclarator(node) : this.visit(node);
    // A compiler's export helper is handed getters.
    if (alsoReads.length > 0) value = value.map(resultOf);
    if (declares.some(({ kind }) => kind === 'export') || /^TS(Enum|Module)Declaration$/.test(node.type)) {
      value = [
        ...value,
        ...this.now.stored,
        ...[...this.now.callees, ...this.now.involved].map(resultOf),
        ...this.closure,
      ];
    }
    return {
      ...this.facts,
      reads: [...this.reads.values()],
      now: flows.outerEffects(this.now),
      later: flows.outerEffects(this.later),
      value: flows.originsOf(value),
      returns: flows.originsOf(this.returns),
    };
  }

  private topLevelDeclarator({ id, init }: t.VariableDeclarator): Flow[] {
    const value = [...this.visit(init)];
    this.bind(id, value, (_name, held) => void (held !== value && value.push(...held)));
    return value;
  }

  protected visit(node: t.Node | null | undefined): Flow[] {
    if (!node) return NONE;
    const { module } = this.unit.scope;
    if (module.substitutes.has(node) || (node !== this.unit.node && module.targets.has(node))) return NONE;
    if (syntax.isWrapper(node)) return this.visit(node.expression);

    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BreakStatement':
      case 'ContinueStatement':
      case 'MetaProperty':
      case 'PrivateName':
        return NONE;
      case 'RegExpLiteral':
        this.facts.mayStall ||= /\)[*+{]/.test(node.pattern);
        return NONE;
      case 'Identifier':
        return this.read(node.name, node);
      case 'ThisExpression':
      case 'Super':
        return this.self;
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.member(node);
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.call(node, node.callee, node.arguments);
      case 'TaggedTemplateExpression':
        if (module.substitutes.has(node.quasi)) return this.visit(node.tag);
        return this.call(node, node.tag, node.quasi.expressions);
      case 'Decorator':
        return this.involve(node, [...this.visit(node.expression), ...this.closure]);
      case 'AssignmentExpression': {
        const value = this.visit(node.right);
        const before = node.operator === '=' ? NONE : this.visit(node.left);
        this.bind(node.left, value);
        return [...value, ...before];
      }
      case 'UpdateExpression':
        this.visit(node.argument);
        this.bind(node.argument, NONE);
        return NONE;
      case 'UnaryExpression':
        if (node.operator === 'delete') this.bind(node.argument, NONE);
        else this.visit(node.argument);
        return NONE;
      case 'VariableDeclarator':
        this.bind(node.id, this.visit(node.init), (name, value) => this.initialize(name, value, node));
        return NONE;
      case 'ForOfStatement':
      case 'ForInStatement':
        return this.inScope(node, () => this.loop(node));
      case 'CatchClause':
        this.facts.catches = true;
        return this.inScope(node, () => this.parameters(node.param ? [node.param] : [], node.body));
      case 'ReturnStatement':
      case 'YieldExpression':
      case 'ThrowStatement':
        for (const flow of this.visit(node.argument)) this.returns.push(flow);
        return node.type === 'YieldExpression' ? [PARAMETER] : NONE;
      case 'ArrayExpression':
        return node.elements.flatMap(item =>
          item?.type === 'SpreadElement' ? this.involve(item, this.visit(item.argument)) : this.visit(item),
        );
      case 'ObjectExpression': {
        const value: Flow[] = [];
        for (const item of node.properties) for (const flow of this.visit(item)) value.push(flow);
        return value;
      }
      case 'ConditionalExpression':
        this.visit(node.test);
        return [...this.visit(node.consequent), ...this.visit(node.alternate)];
      case 'LabeledStatement':
        return this.visit(node.body);
      case 'ObjectProperty':
        if (node.computed) this.visit(node.key);
        return syntax.isFunction(node.value) ? this.method(node, node.value) : this.visit(node.value);
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.declared(node, this.function(node));
      case 'ObjectMethod':
      case 'ClassMethod':
      case 'ClassPrivateMethod':
        if (node.computed) this.visit(node.key);
        for (const decorator of syntax.decoratorsOf(node)) this.visit(decorator);
        return this.method(node, node);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.declared(
          node,
          this.inScope(node, () => this.class(node)),
        );
      case 'TSEnumMember':
        return this.visit(node.initializer);
      case 'TSQualifiedName':
        return this.visit(node.left);
      case 'TSEnumDeclaration':
        return this.inScope(node, () => node.members.flatMap(member => this.visit(member)));
      case 'TSModuleDeclaration':
        return this.visit(node.body);
      case 'TSModuleBlock':
        return this.inScope(node, () => [...this.children(node), ...[...this.locals.at(-1)!.values()].map(flowOf)]);
      case 'BlockStatement':
      case 'StaticBlock':
      case 'ForStatement':
      case 'SwitchStatement':
        return this.inScope(node, () => this.children(node));
      case 'BinaryExpression':
      case 'TemplateLiteral':
      case 'JSXElement':
      case 'JSXFragment':
        this.children(node);
        return NONE;
      default:
        return node.type.startsWith('TS') ? NONE : this.children(node);
    }
  }

  private children(node: t.Node): Flow[] {
    const value: Flow[] = [];
    syntax.forEachChild(node, child => {
      for (const flow of this.visit(child)) value.push(flow);
    });
    return node.type.endsWith('Statement') ? NONE : value;
  }

  private member(node: syntax.Member): Flow[] {
    const object = syntax.unwrap(node.object);
    const name = syntax.memberName(node);
    if (node.computed) this.visit(node.property);
    if (this.isExports(node)) return this.read(EXPORTS, node);
    const request = this.requestOf(object);
    const value =
      request !== undefined
        ? this.reference(REQUIRED + request, object, name)
        : this.isExports(object)
          ? this.read(EXPORTS, object, name)
          : object.type === 'Identifier'
            ? this.read(object.name, object, name)
            : this.visit(object);
    return name === 'length' ? NONE : value;
  }

  private call(node: t.Node, calleeNode: t.Node, argumentNodes: t.Node[]): Flow[] {
    const { module } = this.unit.scope;
    if (node === this.unit.request?.node) return NONE;
    const request = this.requestOf(node);
    if (request !== undefined) return this.reference(REQUIRED + request, node);

    const callee = syntax.calleeOf(calleeNode);
    const path = syntax.dottedName(callee)?.split('.') ?? [];
    const builtIn = LANGUAGE_GLOBALS.has(path[0]) && this.isFree(path[0]) ? path[0] : undefined;
    const method = syntax.isMember(callee) ? (syntax.memberName(callee) ?? 'set') : '';
    const [first] = argumentNodes;
    if ((builtIn === 'Object' || builtIn === 'Reflect') && path.length === 2 && isMutatingFunction(method) && first) {
      const definesExport = method === 'defineProperty' && argumentNodes[1]?.type === 'StringLiteral';
      const values = argumentNodes.slice(1).flatMap(argument => this.visit(argument));
      if (definesExport && this.isExports(first)) return (this.now.stored.push(...values), values);
      return [...this.set(node, first, values), ...values];
    }

    if (isIteration(method) && first?.type === 'ArrowFunctionExpression' && !first.async && !builtIn) {
      return this.iteration(node, this.visit(callee), first, argumentNodes.slice(1));
    }

    const values = argumentNodes.flatMap(argument => this.visit(argument));
    if (module.substitutes.has(calleeNode) || builtIn === 'console') return NONE;
    const isReceiverChanged = syntax.isMember(callee) && isMutatingMethod(method) && !builtIn;
    if (isReceiverChanged && callee.computed) this.visit(callee.property);
    const receiver = isReceiverChanged ? this.set(node, callee.object, values) : this.visit(callee);
    if (callee === syntax.unwrap(calleeNode) && node.type !== 'NewExpression') {
      for (const flow of receiver)
        if (flow.type === 'reference' && flow.reference.member === method) flow.reference.isMethod = true;
    }
    // As in `[].push.call(list, item)`, where the receiver of the mutating method is an argument.
    const borrowed = /^(call|apply|bind)$/.test(method) && syntax.unwrap((callee as syntax.Member).object);
    if (borrowed && syntax.isMember(borrowed) && isMutatingMethod(syntax.memberName(borrowed) ?? 'set')) {
      values.push(UNKNOWN);
    }
    // React calls none of what it is handed until it renders, and changes none of it.
    const isReact = path.length > 0 && !this.local(path[0]) && sourceOf(this.unit, path[0]) === 'react';
    if (isReact) return values;
    const involved = [...receiver, ...values];
    if (syntax.isMarkedPure(node, module.text)) return involved.map(resultOf);
    flows.storeInLocals(values, involved.length > 1 ? involved : NONE);
    if (callee.type !== 'Identifier') return this.involve(node, involved);
    if (receiver.length > 0) this.effects(node).callees.push(...receiver);
    return [...receiver.map(resultOf), ...this.involve(node, values)];
  }

  /** Reads a callback as the loop body that it is. Filling an accumulator then changes nothing outside. */
  private iteration(node: t.Node, receiver: Flow[], callback: t.ArrowFunctionExpression, rest: t.Node[]): Flow[] {
    const items = this.involve(node, receiver);
    const results = this.newLocal(isFresh(rest[0]));
    results.sources.push(...rest.flatMap(argument => this.visit(argument)));
    const [accumulator] = callback.params;
    const firstReturn = this.returns.length;
    const value = this.inScope(callback, () => {
      if (rest.length === 0 || accumulator?.type !== 'Identifier') {
        return this.parameters(callback.params, callback.body, [...items, flowOf(results)]);
      }
      this.locals.at(-1)!.set(accumulator.name, results);
      if (!results.fresh) results.sources.push(...items);
      return this.parameters(callback.params.slice(1), callback.body, items);
    });
    const returned = [...value, ...this.returns.splice(firstReturn)];
    // The next round's accumulator is what this one returns.
    results.fresh &&= returned.every(flow => flow.type === 'local' && flow.local === results);
    results.sources.push(...returned);
    return [...items, flowOf(results)];
  }
}

const sourceOf = (unit: Unit, name: string): string | undefined => lookUp(unit.scope, name)?.imported?.request.source;
