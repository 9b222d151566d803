import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { failed } from '../../src/diagnostics/index.js';
import type { Graph } from '../graph.js';
import { known } from '../known.js';
import type { Realm } from './realm.js';
import type { Trace } from './trace.js';

/** The definitions, and the shell's variables, that the values depend on. */
export interface Reads {
  definitionsRead: Set<string>;
  variablesRead: Map<string, string | undefined>;
  /** What was read that may differ next time, and that nothing can watch. */
  unrepeatable: Set<string>;
}

export const noReads = (): Reads => ({ definitionsRead: new Set(), variablesRead: new Map(), unrepeatable: new Set() });

/** What one evaluation sees outside its modules: globals, `process.env` and Node's own modules. */
export class Environment {
  /** Globals that the program sets. They are kept out of the realm, where they would outlive the evaluation. */
  private readonly globals = new Map<string, unknown>();
  private process?: object;

  constructor(
    private readonly realm: Realm,
    private readonly graph: Graph,
    private readonly trace: Trace,
    readonly reads: Reads,
    private readonly definitionsAreHidden: boolean,
  ) {}

  /** What a test for the name finds. Node's own globals can be used, but a test gets a browser's answer. */
  has(name: string): boolean {
    const { isNodeOnly, globalObjectIn } = known.global(name);
    return this.globals.has(name) || (this.realm.builtIns.has(name) && !isNodeOnly) || globalObjectIn === 'realm';
  }

  get(name: string): unknown {
    if (this.globals.has(name)) return this.globals.get(name);
    if (name === 'process') return (this.process ??= this.processObject());
    if (known.global(name).globalObjectIn === 'realm') return this.set(name, this.globalObject());
    if (this.realm.builtIns.has(name)) return this.realm.builtIns.get(name);
    return this.trace.raise(failed(known.global(name).isBrowserOnly ? 'browser-global' : 'unknown-global', name));
  }

  set(name: string, value: unknown): unknown {
    this.globals.set(name, value);
    return value;
  }

  /** An object such as `process.env`, for the uses that can't be replaced in the text, such as destructuring. */
  variables(prefix: string, readsShell: boolean): object {
    const { definitions } = this.graph.modules.settings.dialect;
    const read = (name: string): unknown => {
      const key = `${prefix}.${name}`;
      if (definitions.has(key)) {
        this.reads.definitionsRead.add(key);
        const code = definitions.get(key);
        return code === undefined ? this.trace.raise(failed('computed-definition', key)) : this.realm.evaluate(code);
      }
      if (!readsShell) return undefined;
      if (this.definitionsAreHidden) this.trace.warn(failed('hidden-definition', name));
      this.reads.variablesRead.set(name, process.env[name]);
      return process.env[name];
    };
    const names = (): string[] => [
      ...(readsShell ? (this.reads.unrepeatable.add(prefix), Object.keys(process.env)) : []),
      ...[...definitions.keys()].flatMap(key => (key.startsWith(`${prefix}.`) ? [key.slice(prefix.length + 1)] : [])),
    ];
    return new Proxy({} as Record<string | symbol, unknown>, {
      get: (own, name) => (typeof name === 'symbol' || name in own ? own[name] : read(name)),
      set: (own, name, value) => Reflect.set(own, name, value),
      has: (own, name) => name in own || (typeof name === 'string' && read(name) !== undefined),
      ownKeys: own => [...new Set([...Object.keys(own), ...names()])],
      getOwnPropertyDescriptor: (own, name) =>
        Object.getOwnPropertyDescriptor(own, name) ??
        (names().includes(name as string) ? { enumerable: true, configurable: true, writable: true } : undefined),
    });
  }

  nodeModule(name: string): unknown {
    const real = require(name) as Record<string | symbol, unknown>;
    const bare = name.replace(/^node:/, '');
    if (known.node(bare).isRepeatable) return real;
    if (bare === 'process') return this.get('process');
    return new Proxy(real, {
      get: (_real, key) => {
        const value = real[key];
        const { isRepeatable, readsFile } = known.node(`${bare}#${String(key)}`);
        if (typeof value !== 'function' || isRepeatable) return value;
        return (...parameters: unknown[]): unknown => {
          const [file] = parameters;
          if (readsFile && typeof file !== 'number') {
            this.graph.read(file instanceof URL ? fileURLToPath(file) : path.resolve(String(file)));
          } else this.trace.warn(failed('unrepeatable', `${name}.${String(key)}`));
          return value.apply(real, parameters);
        };
      },
    });
  }

  /** Any member but `env` tells of the host, as `browser`, `versions` and `platform` do. */
  private processObject(): object {
    const { definitions } = this.graph.modules.settings.dialect;
    const defined = this.variables('process', false) as Record<string, unknown>;
    const ask = (name: string | symbol): unknown => {
      if (typeof name === 'string' && definitions.has(`process.${name}`)) return defined[name];
      if (typeof name === 'symbol' && name !== Symbol.toStringTag) return undefined;
      // Compilers' helpers ask this of `node:process`.
      if (name === '__esModule') return undefined;
      return void this.trace.warn(failed('global-test', typeof name === 'string' ? `process.${name}` : 'process'));
    };
    return new Proxy({ env: this.variables('process.env', true) } as Record<string | symbol, unknown>, {
      get: (own, name) => (name in own ? own[name] : ask(name)),
      has: (own, name) => name in own || ask(name) !== undefined,
    });
  }

  private globalObject(): object {
    const probe = (name: string | symbol): boolean => {
      if (typeof name === 'symbol') return this.globals.has(name as never);
      const isThere = this.has(name);
      if (!isThere || name === 'global') this.trace.warn(failed('global-test', name, isThere));
      return isThere;
    };
    return new Proxy({} as object, {
      has: (_target, name) => probe(name),
      get: (_target, name) => (probe(name) ? this.get(name as string) : undefined),
      getOwnPropertyDescriptor: (_target, name) =>
        probe(name) ? { value: this.get(name as string), writable: true, configurable: true } : undefined,
      set: (_target, name, value) => (this.set(name as string, value), true),
      defineProperty: (_target, name, { value }) => (this.set(name as string, value), true),
    });
  }
}
