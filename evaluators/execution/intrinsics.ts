import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Failure, Place } from '../failure.js';
import { failures } from '../messages.js';
import type { Module } from '../model.js';
import type { Environment } from './environment.js';
import type { Trace } from './trace.js';

/** A property's value that failed or is doubtful, on its way from `attempt` to `tolerant`. */
class Attempt {
  constructor(readonly read: () => unknown) {}
}

/** The helpers that `rewrite.ts` makes a module's code call. */
export function intrinsics(
  module: Module,
  trace: Trace,
  environment: Environment,
  onAbandoned: (failure: Failure) => void,
): object {
  const { file, text, dialect } = module;
  const at = (start: number, end: number): Place => ({ file, text, start, end });
  let meta: object | undefined;

  return {
    get meta(): object {
      return (meta ??= {
        url: pathToFileURL(file).href,
        filename: file,
        dirname: path.dirname(file),
        env: environment.variables('import.meta.env', false),
      });
    },
    assetUrl(request: string): unknown {
      const url = new URL(request, pathToFileURL(file));
      const href = dialect.asset(
        path.resolve(path.dirname(file), request.replace(/[?#].*/, '')),
        url.search + url.hash,
      );
      return href === undefined || url.protocol !== 'file:' ? url : { href, pathname: href, toString: () => href };
    },
    defined(name: string, value: unknown): unknown {
      environment.definitionsRead.add(name);
      return value;
    },
    computed: (name: string, start: number, end: number) =>
      trace.raise(failures.computedDefinition(name, at(start, end))),
    runTimeOnly: (what: string, start: number, end: number) => trace.raise(failures.runTimeOnly(what, at(start, end))),
    varying: (name: string) => trace.raise(failures.parameter(name)),
    typeOf(name: string, start: number, end: number): string {
      if (environment.has(name)) return typeof environment.get(name);
      if (name === 'require') return 'function';
      if (name === 'module' && module.format === 'commonjs') return 'object';
      // A package's UMD wrapper tests for every host before it picks CommonJS.
      const isWrapper = module.installed && trace.unit.declares.some(({ kind }) => kind === 'export');
      if (!isWrapper && name !== 'define') trace.doubt(failures.globalTest(name, at(start, end)));
      return 'undefined';
    },
    element(start: number, end: number): object {
      const refuse = (): never => trace.raise(failures.runTimeOnly('a JSX element', at(start, end)));
      return new Proxy({}, { get: refuse, has: refuse, ownKeys: refuse });
    },
    lookUp(value: unknown, start: number, end: number, name: string | undefined): unknown {
      if (value === undefined) trace.misses.push({ place: at(start, end), name });
      return value;
    },
    attempt(compute: () => unknown): unknown {
      const before = trace.doubts.length;
      try {
        const value = compute();
        if (trace.doubts.length === before) return value;
        const doubts = trace.doubts.splice(before);
        return new Attempt(() => (trace.doubts.push(...doubts), value));
      } catch (thrown) {
        const failure = trace.failureOf(thrown);
        trace.doubts.length = before;
        onAbandoned(failure);
        return new Attempt(() => trace.raise(failure));
      }
    },
    tolerant(object: object): object {
      for (const key of Reflect.ownKeys(object)) {
        const { value } = Object.getOwnPropertyDescriptor(object, key)!;
        if (value instanceof Attempt) defineLazy(object, key, value.read);
      }
      return object;
    },
  };
}

/** A property that is computed at each read, until something is assigned to it. */
export function defineLazy(object: object, key: string | symbol, get: () => unknown): void {
  const open = { enumerable: true, configurable: true };
  Reflect.defineProperty(object, key, {
    ...open,
    get,
    set(value: unknown) {
      Object.defineProperty(this, key, { ...open, writable: true, value });
    },
  });
}
