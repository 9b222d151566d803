import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { failed, type Place } from '../../src/diagnostics/index.js';
import { placeOf } from '../../src/modules/index.js';
import type { Module } from '../model.js';
import { AssetText } from './asset-text.js';
import type { Environment } from './environment.js';
import { isHarmlessTest } from './host-tests.js';
import { isScopeObject } from './receiver.js';
import { settle, Poisoned, store, unread } from './poisoned.js';
import type { Trace } from './trace.js';

/** The helpers that `rewrite.ts` makes a module's code call. */
export class Intrinsics {
  readonly assets: AssetText;
  readonly store = store;
  private metaObject?: object;

  constructor(
    private readonly module: Module,
    private readonly trace: Trace,
    private readonly environment: Environment,
  ) {
    this.assets = new AssetText(module.dialect.assetMark, trace);
  }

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
    const isProvided = name === 'require' || name === 'global';
    if (environment.has(name) && !isProvided) return typeof environment.get(name);
    if (module.format === 'commonjs' && (name === 'require' || name === 'module'))
      return name === 'require' ? 'function' : 'object';
    if (!isHarmlessTest(name, start, module, trace.unit))
      trace.warn(failed('global-test', name, isProvided).at(this.at(start, end)));
    if (!isProvided) return 'undefined';
    return name === 'require' ? 'function' : 'object';
  }

  element(start: number, end: number): object {
    const refuse = (): never => this.runTimeOnly('a JSX element', start, end);
    return new Proxy({}, { get: refuse, has: refuse, ownKeys: refuse });
  }

  lookUp(value: unknown, start: number, end: number, name: string | undefined): unknown {
    if (value === undefined) this.trace.misses.push({ place: this.at(start, end), name });
    return value;
  }

  attempt(compute: () => unknown, isInert: boolean): unknown {
    const { trace } = this;
    const before = trace.warnings.length;
    try {
      const value = compute();
      if (trace.warnings.length === before) return value;
      const warnings = trace.warnings.splice(before);
      trace.hasPoisonedMembers = true;
      return new Poisoned(() => (trace.warnings.push(...warnings), value));
    } catch (thrown) {
      const failure = trace.failureOf(thrown);
      // An error of the program's own may be meant for one of its `catch` clauses.
      if (isInert && failure.code !== 'browser-global') throw thrown;
      trace.warnings.length = before;
      if (!isInert) trace.poisoned.push(failure);
      trace.hasPoisonedMembers = true;
      return new Poisoned(() => trace.raise(failure));
    }
  }

  tolerant(object: object): object {
    if (this.trace.hasPoisonedMembers) settle(object);
    return object;
  }

  unread(source: unknown): unknown {
    const copy = unread(source);
    if (copy !== source) this.trace.hasPoisonedMembers = true;
    return copy;
  }

  private at(start: number, end: number): Place {
    return placeOf(this.module, { start, end });
  }
}
