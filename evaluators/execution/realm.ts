import { promiseHooks } from 'node:v8';
import { compileFunction, createContext, Script } from 'node:vm';
import { LANGUAGE_GLOBALS } from '../known.js';
import type { Compiled } from '../model.js';
import { passingPoisoned } from './poisoned.js';

type Runnable = (this: unknown, intrinsics: object) => unknown;

/** Runs in the realm. Clocks and random numbers keep working, and report that they were used. */
const SET_UP = `(report => {
  const watch = (target, name) => new Proxy(target, {
    apply: (fn, self, args) => (report(name), Reflect.apply(fn, self, args)),
    construct: (fn, args, newTarget) => (args.length || report(name), Reflect.construct(fn, args, newTarget)),
  });
  Math.random = watch(Math.random, 'Math.random');
  Date.now = watch(Date.now, 'Date.now');
  globalThis.Date = Date.prototype.constructor = watch(Date, 'Date');
  for (const method of Object.keys(console)) console[method] = () => {};
  return globalThis;
})`;

interface Watch {
  /** This costs a thread, so it is only for code that counting steps can't stop. */
  timeout: number | undefined;
  /** A promise that the task leaves rejected must not end the build's process. */
  makesPromises: boolean;
  onUnrepeatable(name: string): void;
}

type Properties = Record<string | symbol, unknown>;
const ACCESSOR = Symbol('accessor');

/** Gives a copy that Node made the realm's prototypes, so that `instanceof` and tests for a plain object hold. */
function adopt(value: unknown, builtIns: Record<string, unknown>): unknown {
  // An object that has been adopted is no longer Node's, which ends a cycle.
  if (!(value instanceof Object)) return value;
  const items = value instanceof Map || value instanceof Set ? [...value.entries()].flat() : Object.values(value);
  const own = builtIns[(Object.getPrototypeOf(value) as object).constructor.name] as { prototype: object } | undefined;
  if (!own) return value;
  Object.setPrototypeOf(value, own.prototype);
  for (const item of items) adopt(item, builtIns);
  return value;
}

/** A set of built-ins apart from the build's own. It holds no module's values, and so can serve many evaluations. */
export class Realm {
  readonly builtIns = new Map<string, unknown>();
  /** Make what `{}` and `[]` make in the realm. */
  readonly newObject: () => Properties;
  readonly newArray: () => unknown[];
  private onUnrepeatable?: Watch['onUnrepeatable'];
  private readonly context = createContext({}, { microtaskMode: 'afterEvaluate' }) as { $task?: () => void };
  private readonly pristine: [Properties, (string | symbol)[], unknown[]][];
  private readonly task = new Script('$task()');

  constructor() {
    const setUp = new Script(SET_UP).runInContext(this.context) as (report: unknown) => Record<string, unknown>;
    const own = setUp((name: string) => this.onUnrepeatable?.(name));
    [this.newObject, this.newArray] = this.evaluate('[() => ({}), () => []]') as [() => Properties, () => unknown[]];
    const lent = globalThis as Record<string, unknown>;
    for (const name of LANGUAGE_GLOBALS) this.builtIns.set(name, name in own ? own[name] : lent[name]);
    this.builtIns.set('structuredClone', (value: unknown) => adopt(structuredClone(value), own));
    const ownObject = own.Object as ObjectConstructor;
    ownObject.assign = passingPoisoned(ownObject.assign);
    const classes = ['Object', 'Array', 'String', 'Number', 'Function'].map(name => own[name] as { prototype: object });
    this.pristine = [own.Math, own.Object, ...classes.map(({ prototype }) => prototype)].map(item => {
      const object = item as Properties;
      const keys = Reflect.ownKeys(object);
      return [object, keys, keys.map(key => Object.getOwnPropertyDescriptor(object, key)!.value ?? ACCESSOR)];
    });
  }

  /** False once a program has changed a common built-in in a way that its text did not show, as through an alias. */
  get isPristine(): boolean {
    return this.pristine.every(([object, keys, values]) => {
      if (Reflect.ownKeys(object).length !== keys.length) return false;
      return keys.every((key, index) => values[index] === ACCESSOR || object[key] === values[index]);
    });
  }

  instantiate(compiled: Compiled, scope: object): Runnable {
    if (compiled.factory?.realm !== this) {
      const options = { parsingContext: this.context, filename: compiled.name };
      compiled.factory = { realm: this, make: compileFunction(compiled.code, ['$scope'], options) };
    }
    return (compiled.factory.make as (scope: object) => Runnable)(scope);
  }

  evaluate(expression: string): unknown {
    return compileFunction(`return (${expression}\n)`, [], { parsingContext: this.context })();
  }

  /** Returns false if `timeout` stopped the task. */
  run(task: () => void, { timeout, makesPromises, onUnrepeatable }: Watch): boolean {
    // V8 puts a function that is written straight into a property among the old objects. There it would keep the
    // whole evaluation alive until a full collection, so these two arrive as arguments.
    this.onUnrepeatable = onUnrepeatable;
    this.context.$task = task;
    const promises: Promise<unknown>[] = [];
    const stopWatching = makesPromises ? promiseHooks.onInit(promise => promises.push(promise)) : undefined;
    try {
      this.task.runInContext(this.context, { timeout });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
      throw error;
    } finally {
      stopWatching?.();
      this.context.$task = this.onUnrepeatable = undefined;
      for (const promise of promises) Promise.prototype.then.call(promise, undefined, () => {});
    }
  }
}
