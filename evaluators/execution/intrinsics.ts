import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Place } from '../failure.js';
import { known } from '../known.js';
import { failed } from '../messages.js';
import type { Module } from '../model.js';
import type { Environment } from './environment.js';
import { isScopeObject } from './receiver.js';
import type { Trace } from './trace.js';

/** A property's value that failed or is doubtful, on its way from `attempt` to `tolerant`. */
class Attempt {
  constructor(readonly read: () => unknown) {}
}

/** The helpers that `rewrite.ts` makes a module's code call. */
export class Intrinsics {
  private metaObject?: object;

  constructor(
    private readonly module: Module,
    private readonly trace: Trace,
    private readonly environment: Environment,
  ) {}

  get meta(): object {
    const { file } = this.module;
    const env = this.environment.variables('import.meta.env', false);
    return (this.metaObject ??= { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file), env });
  }

  assetUrl(request: string): unknown {
    const { file, dialect } = this.module;
    const url = new URL(request, pathToFileURL(file));
    const href = url.protocol === 'file:' ? dialect.asset(fileURLToPath(url), url.search + url.hash) : undefined;
    return href === undefined ? url : { href, pathname: href, toString: () => href };
  }

  receiver(value: unknown, isStrict: boolean): unknown {
    if (!isScopeObject(value)) return value;
    return isStrict ? undefined : this.environment.get('globalThis');
  }

  step(): void {
    this.trace.step();
  }

  defined(name: string, value: unknown): unknown {
    this.environment.reads.definitionsRead.add(name);
    return value;
  }

  computed(name: string, start: number, end: number): never {
    this.trace.raise(failed('computed-definition', name).at(this.at(start, end)));
  }

  runTimeOnly(what: string, start: number, end: number): never {
    this.trace.raise(failed('run-time-only', what).at(this.at(start, end)));
  }

  varying(name: string): never {
    this.trace.raise(failed('parameter', name));
  }

  typeOf(name: string, start: number, end: number): string {
    const { module, trace, environment } = this;
    if (environment.has(name)) return typeof environment.get(name);
    if (name === 'require') return 'function';
    if (name === 'module' && module.format === 'commonjs') return 'object';
    // A package's UMD wrapper tests for every host before it picks CommonJS.
    const isWrapper = module.installed && trace.unit.declares.some(({ kind }) => kind === 'export');
    if (!isWrapper && !known.global(name).testsAreHarmless)
      trace.doubt(failed('global-test', name).at(this.at(start, end)));
    return 'undefined';
  }

  element(start: number, end: number): object {
    const refuse = (): never => this.runTimeOnly('a JSX element', start, end);
    return new Proxy({}, { get: refuse, has: refuse, ownKeys: refuse });
  }

  lookUp(value: unknown, start: number, end: number, name: string | undefined): unknown {
    if (value === undefined) this.trace.misses.push({ place: this.at(start, end), name });
    return value;
  }

  attempt(compute: () => unknown): unknown {
    const { trace } = this;
    const before = trace.doubts.length;
    try {
      const value = compute();
      if (trace.doubts.length === before) return value;
      const doubts = trace.doubts.splice(before);
      return new Attempt(() => (trace.doubts.push(...doubts), value));
    } catch (thrown) {
      const failure = trace.failureOf(thrown);
      trace.doubts.length = before;
      trace.spoiled.push(failure);
      return new Attempt(() => trace.raise(failure));
    }
  }

  tolerant(object: object): object {
    for (const key of Reflect.ownKeys(object)) {
      const { value } = Object.getOwnPropertyDescriptor(object, key)!;
      if (value instanceof Attempt) defineLazy(object, key, value.read);
    }
    return object;
  }

  private at(start: number, end: number): Place {
    return { file: this.module.file, text: this.module.text, start, end };
  }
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
