import type * as t from '@babel/types';
import { isMember, isPrimitive, memberName, staticName, unwrap, type Member } from '../../src/modules/index.js';
import type { Realm } from '../execution/realm.js';
import { known } from '../known.js';
import type { Binding, Imported, Module, Unit } from '../model.js';
import { RepeatedCalls } from './repeated-calls.js';
import type { Settled } from './settle.js';

/** Thrown where code is not plain, or a value is not what plain code may have. The fresh run then takes over. */
export const NOT_PLAIN = Symbol('not plain');

/** One import, with the member that is read from it at once. */
export interface ImportUse extends Imported {
  member?: string;
  /** Filled in before the code runs. `owner` is the import's value, and `value` the member's if that is known. */
  found?: Pick<Settled, 'owner' | 'value' | 'results'>;
}

/** The parameters of the arrow functions around an expression. */
type Frame = ReadonlyMap<string, unknown>;
type Compute = (frame: Frame) => unknown;
type Properties = Record<string, unknown>;

const NO_FRAME: Frame = new Map();

const UNARY: Record<string, (a: number) => unknown> = { '-': a => -a, '+': a => +a, '!': a => !a };
// prettier-ignore
const BINARY: Record<string, (a: number, b: number) => unknown> = {
  '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b,
  '===': (a, b) => a === b, '!==': (a, b) => a !== b,
  '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b,
};

/**
 * Reads a module's plain expressions straight from the tree: literals, operators, members, calls, arrow functions with
 * no block, and the constants and imports that those name. None of that can change a value, except in what it calls.
 */
export class PlainCode {
  readonly imports: ImportUse[] = [];
  /** The declarations that the expressions read. */
  readonly constants = new Map<Unit, Compute>();
  /** Only literals and primitive constants have been met. */
  isConstant = true;
  /** Set with every `NOT_PLAIN`, which a called function's `catch` may swallow. */
  hasGivenUp = false;
  readonly calls = new RepeatedCalls();

  constructor(
    private readonly module: Module,
    private readonly realm: () => Realm,
    /** Called before each piece of work whose size the text does not bound. */
    private readonly step: () => void,
  ) {}

  /** Throws `NOT_PLAIN`, and so may the function that it gives. */
  reader(node: t.Node): () => unknown {
    const compute = this.compile(node, []);
    return () => compute(NO_FRAME);
  }

  private giveUp(): never {
    this.hasGivenUp = true;
    throw NOT_PLAIN;
  }

  private compile(expression: t.Node | null, parameters: string[]): Compute {
    const node = unwrap(expression ?? this.giveUp());
    const { module } = this;
    switch (node.type) {
      case 'StringLiteral': {
        const value = module.dialect.literal(node.value, module.file);
        return () => value;
      }
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return () => node.value;
      case 'NullLiteral':
        return () => null;
      case 'TemplateLiteral':
        return this.template(node, parameters);
      case 'ObjectExpression':
        return this.object(node, parameters);
      case 'ArrayExpression':
        return this.list(node.elements, parameters);
      case 'Identifier':
        return this.name(node, parameters);
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const [owner, read] = this.member(node, parameters, false);
        return frame => read(owner(frame), frame);
      }
      case 'CallExpression':
        return this.call(node, parameters);
      case 'ArrowFunctionExpression':
        return this.arrow(node, parameters);
      case 'UnaryExpression': {
        const [apply, a] = [UNARY[node.operator] ?? this.giveUp(), this.compile(node.argument, parameters)];
        return frame => apply(a(frame) as number);
      }
      case 'BinaryExpression': {
        const apply = BINARY[node.operator] ?? this.giveUp();
        const [a, b] = [this.compile(node.left, parameters), this.compile(node.right, parameters)];
        return frame => apply(a(frame) as number, b(frame) as number);
      }
      case 'LogicalExpression': {
        const [a, b] = [this.compile(node.left, parameters), this.compile(node.right, parameters)];
        if (node.operator === '??') return frame => a(frame) ?? b(frame);
        return node.operator === '&&' ? frame => a(frame) && b(frame) : frame => a(frame) || b(frame);
      }
      case 'ConditionalExpression': {
        const [test, a, b] = [node.test, node.consequent, node.alternate].map(part => this.compile(part, parameters));
        return frame => (test(frame) ? a(frame) : b(frame));
      }
      case 'TaggedTemplateExpression': {
        const code = module.substitutes.get(node) ?? this.giveUp();
        return () => this.realm().evaluate(code);
      }
      default:
        return this.giveUp();
    }
  }

  private template({ quasis, expressions }: t.TemplateLiteral, parameters: string[]): Compute {
    const { dialect, file } = this.module;
    const texts = quasis.map(({ value: { raw, cooked } }) =>
      raw === cooked ? dialect.literal(raw, file) : dialect.literal(raw, file) === raw ? cooked! : this.giveUp(),
    );
    const parts = expressions.map(part => this.compile(part, parameters));
    return frame => parts.reduce((text, part, index) => `${text}${part(frame)}${texts[index + 1]}`, texts[0]);
  }

  private object({ properties }: t.ObjectExpression, parameters: string[]): Compute {
    const parts = properties.map((item): ((object: Properties, frame: Frame) => void) => {
      if (item.type === 'ObjectMethod') return this.giveUp();
      if (item.type === 'SpreadElement') {
        const argument = unwrap(item.argument);
        const source =
          argument.type === 'CallExpression'
            ? this.call(argument, parameters, true)
            : this.compile(argument, parameters);
        return (object, frame) => {
          const value = source(frame);
          if (Object.hasOwn(Object(value) as object, '__proto__')) this.giveUp();
          Object.assign(object, value);
        };
      }
      const key = this.key(item.key, item.computed, parameters);
      const value = this.compile(item.value, parameters);
      return (object, frame) => void (object[key(frame)] = value(frame));
    });
    return frame => {
      const object = this.realm().newObject();
      for (const part of parts) part(object, frame);
      return object;
    };
  }

  private key(node: t.Node, isComputed: boolean, parameters: string[]): (frame: Frame) => string {
    const name = isComputed ? undefined : (staticName(node) ?? this.giveUp());
    const compute = name === undefined ? this.compile(node, parameters) : () => name;
    return frame => {
      const key = compute(frame);
      return (typeof key === 'string' || typeof key === 'number') && key !== '__proto__' ? `${key}` : this.giveUp();
    };
  }

  private list(items: (t.Node | null)[], parameters: string[]): (frame: Frame) => unknown[] {
    const parts = items.map(item => this.compile(item?.type === 'SpreadElement' ? item.argument : item, parameters));
    return frame => {
      const list = this.realm().newArray();
      for (let index = 0; index < parts.length; index++) {
        const value = parts[index](frame);
        if (items[index]!.type !== 'SpreadElement') list.push(value);
        else {
          for (const item of Array.isArray(value) ? value : this.giveUp()) {
            this.step();
            list.push(item);
          }
        }
      }
      return list;
    };
  }

  private name(node: t.Identifier, parameters: string[]): Compute {
    const { name } = node;
    if (parameters.includes(name)) return frame => frame.get(name);
    const binding = this.module.scope.bindings.get(name);
    if (binding?.kind === 'import') {
      const use = this.use(binding);
      return () => use.found!.owner;
    }
    if (binding) return this.constant(binding, node);
    if (name === 'undefined') return () => undefined;
    if (!known.global(name).isArithmetic || this.module.dialect.definitions.has(name)) this.giveUp();
    return () => this.realm().builtIns.get(name);
  }

  private use({ imported }: Binding, member?: string): ImportUse {
    if (imported!.request.kind !== 'import') this.giveUp();
    const use = { request: imported!.request, name: imported!.name, member, found: undefined };
    this.imports.push(use);
    return use;
  }

  private constant({ kind, units: [unit, another] }: Binding, reference: t.Node): Compute {
    const node = unit?.node;
    if (kind !== 'const' || another || node.type !== 'VariableDeclarator' || node.end! > reference.start!)
      this.giveUp();
    if (!this.constants.has(unit)) {
      this.isConstant &&= isPrimitive(node.init);
      const compute = this.compile(node.id.type === 'Identifier' ? node.init! : null, []);
      let cell: { value: unknown } | undefined;
      this.constants.set(unit, () => (cell ??= { value: compute(NO_FRAME) }).value);
    }
    return this.constants.get(unit)!;
  }

  /** How to get the object, and how to get its member. */
  private member(
    node: Member,
    parameters: string[],
    isCalled: boolean,
  ): [Compute, (owner: unknown, frame: Frame) => unknown] {
    this.isConstant = false;
    const object = unwrap(node.object);
    const name = object.type === 'Identifier' && !parameters.includes(object.name) && object.name;
    const binding = name ? this.module.scope.bindings.get(name) : undefined;
    const use = binding?.kind === 'import' ? this.use(binding, memberName(node)) : undefined;
    const key = this.key(node.property, node.computed, parameters);
    return [
      use ? () => use.found!.owner : this.compile(object, parameters),
      // The fresh run can say where an `undefined` came from.
      (owner, frame) => use?.found!.value ?? this.read(owner, key(frame), isCalled) ?? this.giveUp(),
    ];
  }

  /** Of what a value inherits, only the methods that read an array or a primitive can be had, and only to call them. */
  private read(owner: unknown, key: string, isCalled: boolean): unknown {
    const isObject = Object(owner) === owner;
    const object = (isObject ? owner : (this.realm().builtIns.get('Object') as ObjectConstructor)(owner)) as Properties;
    const value = object[key];
    if (typeof value !== 'function' || Object.hasOwn(object, key)) return value;
    const isReading =
      (!isObject || Array.isArray(owner)) && !known.method(key).mutatesReceiver && key !== 'constructor';
    return isCalled && isReading ? value : this.giveUp();
  }

  private call(node: t.CallExpression, parameters: string[], isSpread = false): Compute {
    this.isConstant = false;
    if (this.module.substitutes.has(node.callee)) this.giveUp();
    const callee = unwrap(node.callee);
    const uses = this.imports.length;
    const direct = isMember(callee) ? undefined : this.compile(callee, parameters);
    const [owner, read] = direct ? [] : this.member(callee as Member, parameters, true);
    const use = this.imports.at(uses);
    const list = this.list(node.arguments, parameters);
    return frame => {
      const self = owner?.(frame);
      const [called, values] = [(direct ? direct(frame) : read!(self, frame)) as () => unknown, list(frame)];
      const { owner: imported, value = imported, results } = use?.found ?? {};
      const apply = (): unknown => (this.step(), Reflect.apply(called, self, values));
      return results && called === value ? this.calls.resultOf(results, values, isSpread, apply) : apply();
    };
  }

  private arrow(node: t.ArrowFunctionExpression, outer: string[]): Compute {
    if (node.async) this.giveUp();
    const names = node.params.map(item => {
      const target = item.type === 'AssignmentPattern' ? item.left : item;
      return target.type === 'Identifier' ? target.name : this.giveUp();
    });
    const parameters = [...outer, ...names];
    const defaults = node.params.map(item => {
      if (item.type !== 'AssignmentPattern') return undefined;
      return item.right.type.endsWith('Literal') ? this.compile(item.right, parameters) : this.giveUp();
    });
    const body = this.compile(node.body, parameters);
    return around =>
      (...values: unknown[]): unknown => {
        this.step();
        const frame = new Map(around);
        names.forEach((name, index) =>
          frame.set(name, values[index] === undefined ? defaults[index]?.(frame) : values[index]),
        );
        return body(frame);
      };
  }
}
