import { Failure } from '../../src/diagnostics/index.js';
import { defaultOf } from '../default-import.js';
import type { Destination, Graph } from '../graph.js';
import type { Export, Linker } from '../linker.js';
import type { Binding, Module } from '../model.js';
import type { Environment } from './environment.js';
import type { Trace } from './trace.js';

type Properties = Record<string | symbol, unknown>;

interface Running {
  parts: { graph: Graph; linker: Linker; trace: Trace; environment: Environment };
  read(binding: Binding): unknown;
  exportsOf(module: Module): unknown;
}

/** What `import` and `require` give for each kind of module. */
export class Interop {
  private readonly namespaces = new Map<Module | string, object>();

  constructor(private readonly program: Running) {}

  required(destination: Destination): unknown {
    if (destination instanceof Failure) return this.program.parts.trace.raise(destination);
    if (typeof destination === 'string') return this.program.parts.environment.nodeModule(destination);
    if (destination.format === 'esm') return this.namespace(destination, destination);
    return this.program.exportsOf(destination);
  }

  valueOf(found: Export): unknown {
    if (found instanceof Failure) return this.program.parts.trace.raise(found);
    if ('binding' in found) return this.program.read(found.binding);
    const { destination, name, importer } = found;
    if (name === undefined) return this.namespace(destination, importer);
    const exports = this.required(destination);
    if (name === 'default') return defaultOf(exports, importer, this.program.parts.graph);
    return (Object(exports) as Properties)[name];
  }

  private namespace(destination: Module | string, importer: Module): object {
    const known = this.namespaces.get(destination);
    if (known) return known;
    const { linker } = this.program.parts;
    const keysOf = (item: Module | string): string[] => Object.keys(Object(this.required(item)) as object);
    const isEsm = typeof destination !== 'string' && destination.format === 'esm';
    const names = (): string[] => {
      if (!isEsm) {
        const isCompiled = (Object(this.required(destination)) as Properties).__esModule;
        return [...new Set([...keysOf(destination), ...(isCompiled ? [] : ['default'])])];
      }
      const all = linker.exportNames(destination).flatMap(item => (typeof item === 'string' ? item : keysOf(item)));
      return [...new Set(all)].filter(name => linker.findExport(destination, name, importer)).sort();
    };
    const get = (name: string | symbol): unknown => {
      if (typeof name === 'symbol') return name === Symbol.toStringTag ? 'Module' : undefined;
      if (name === '__esModule') return true;
      const found = linker.findExport(destination, name, importer);
      return found && this.valueOf(found);
    };
    // webpack gives the exports themselves, and TypeScript without `esModuleInterop` counts on calling them.
    const exports = isEsm ? undefined : this.required(destination);
    if (typeof exports === 'function') {
      return new Proxy(exports, { get: (own, name) => (name === 'default' ? get(name) : Reflect.get(own, name)) });
    }
    const namespace = new Proxy(Object.create(null) as object, {
      get: (_target, name) => get(name),
      has: (_target, name) => names().includes(name as string),
      ownKeys: names,
      getOwnPropertyDescriptor: (_target, name) =>
        names().includes(name as string) ? { enumerable: true, configurable: true, get: () => get(name) } : undefined,
    });
    if (isEsm) this.namespaces.set(destination, namespace);
    return namespace;
  }
}
