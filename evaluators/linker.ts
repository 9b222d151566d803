import { failed, Failure } from '../src/diagnostics/index.js';
import { Memo, placeOf, someMention, staticName } from '../src/modules/index.js';
import { ignoresReceiver, mayReadReceiver, readsThis } from './analysis/receivers.js';
import { importsAsNode } from './default-import.js';
import { isModule, type Destination, type Graph } from './graph.js';
import {
  EXPORTS,
  lookUp,
  REQUIRED,
  type Binding,
  type Imported,
  type Module,
  type Reference,
  type Request,
  type Scope,
  type Unit,
} from './model.js';

/** What an ES import or export stands for, once re-exports have been followed. */
export type Export =
  | { binding: Binding }
  /** A namespace if `name` is absent, and otherwise a property of CommonJS or of one of Node's modules. */
  | { destination: Module | string; name?: string; importer: Module }
  | Failure;

/** What a reference can denote. */
export interface Link {
  bindings: Binding[];
  /** The modules that the value comes through. */
  through: Module[];
  /** The units that pass it along: `require()` declarations and CommonJS star exports. */
  carriers: Unit[];
  /** The exports added so far, which ends cycles. */
  visited?: Set<string>;
}

/** Follows names to their declarations, loading only the modules on the way. */
export class Linker {
  private readonly links = new Map<Reference | Binding, Link>();
  private readonly imports = new Map<Imported, { found: Export | undefined; through: Module[] }>();
  /** Bindings that stand for the names which no module declares. They have no scope. */
  readonly globals = new Memo((name: string): Binding => ({ name, kind: 'var', units: [], scope: undefined as never }));

  constructor(private readonly graph: Graph) {}

  link(reference: Reference, scope: Scope): Link {
    let link = this.links.get(reference);
    if (link) return link;
    const { name, member, isMethod, node } = reference;
    const binding = lookUp(scope, name);
    link = binding && this.links.get(binding);
    if (link) return link;
    this.links.set(reference, (link = { bindings: [], through: [], carriers: [] }));
    if (binding) {
      this.addBinding(binding, member, link);
      // The member matters only where a module's exports were visited.
      if (!link.visited) this.links.set(binding, link);
      else if (isMethod && link.bindings.some(mayReadReceiver)) this.addBinding(binding, undefined, link);
    } else if (name.startsWith(REQUIRED)) {
      const request: Request = { source: name.slice(REQUIRED.length), kind: 'require', node };
      const destination = this.graph.follow(scope.module, request);
      this.addExports(destination, member, link);
      if (isMethod && link.bindings.some(mayReadReceiver)) this.addExports(destination, undefined, link);
    } else link.bindings.push(this.globals.of(name));
    return link;
  }

  /** One export of a module, or all of them if `name` is absent. */
  linkExport(destination: Destination, name?: string): Link {
    const link: Link = { bindings: [], through: [], carriers: [] };
    this.addExports(destination, name, link);
    return link;
  }

  resolveImport(module: Module, imported: Imported, through?: Module[]): Export {
    const { request, name } = imported;
    let known = this.imports.get(imported);
    if (!known) {
      // The entry stands while the search runs, and so ends a cycle of re-exports.
      this.imports.set(imported, (known = { found: undefined, through: [] }));
      known.found = this.findExport(this.graph.follow(module, request), name, module, known.through);
    }
    through?.push(...known.through);
    return known.found ?? failed('no-such-export', name ?? '*', request.source).at(placeOf(module, request.node));
  }

  findExport(
    destination: Destination,
    name: string | undefined,
    importer: Module,
    through: Module[] = [],
    seen = new Set<Module>(),
  ): Export | undefined {
    if (destination instanceof Failure) return destination;
    if (name === undefined || !isModule(destination) || destination.format === 'commonjs') {
      return { destination, name, importer };
    }
    if (seen.has(destination)) return undefined;
    seen.add(destination);

    const own = destination.exports.get(name);
    const binding = typeof own === 'string' ? destination.scope.bindings.get(own) : undefined;
    const imported = typeof own === 'object' ? own : binding?.kind === 'import' ? binding.imported : undefined;
    let found: Export | undefined = binding && { binding };
    if (imported) found = this.resolveImport(destination, imported, through);
    else if (!binding && name !== 'default') found = this.findInStars(destination, name, through, seen);
    if (found) through.push(destination);
    return found;
  }

  /** A declaration that is certain beats a CommonJS module that may have the name, or a module that failed to load. */
  private findInStars(module: Module, name: string, through: Module[], seen: Set<Module>): Export | undefined {
    let fallback: Export | undefined;
    for (const request of this.graph.starsWith(module, name)) {
      if (!this.graph.mayExport(module, request, name)) continue;
      const found = this.findExport(this.graph.follow(module, request), name, module, through, seen);
      if (!found) continue;
      const from = 'destination' in found && isModule(found.destination) ? found.destination : undefined;
      const isProperty = 'destination' in found && found.name !== undefined;
      if (isProperty ? from?.scope.bindings.has(`${EXPORTS}.${found.name}`) : !(found instanceof Failure)) return found;
      if (!fallback || (from && mentions(from, name))) fallback = found;
    }
    return fallback;
  }

  /** The names in an ES module's namespace, and the CommonJS modules that add more. */
  exportNames(module: Module, seen = new Set<Module>()): (string | Module)[] {
    if (seen.has(module)) return [];
    seen.add(module);
    if (module.format === 'commonjs') return [module];
    const starred = module.stars.flatMap(({ request }) => {
      const destination = this.graph.follow(module, request);
      return isModule(destination) ? this.exportNames(destination, seen) : [];
    });
    return [...module.exports.keys(), ...starred.filter(name => name !== 'default')];
  }

  private addBinding(binding: Binding, member: string | undefined, link: Link): void {
    const { module } = binding.scope;
    const { imported } = binding;
    if (binding.name === EXPORTS && binding.kind === 'export') return this.addExports(module, member, link);
    if (binding.kind !== 'import') link.bindings.push(binding);
    if (binding.units[0]?.members) this.addMembers(binding, member, link);
    if (imported?.request.kind === 'require') {
      this.addExports(this.graph.follow(module, imported.request), imported.name ?? member, link);
    } else if (imported) this.addExport(this.resolveImport(module, imported, link.through), member, link);
  }

  /** Adds one member of a table, or all if that one may lead to the others. */
  private addMembers({ name, units, scope }: Binding, member: string | undefined, link: Link): void {
    const key = `${name}.${member} ${scope.module.file}`;
    if (link.visited?.has(key)) return;
    (link.visited ??= new Set()).add(key);
    const members = units[0].members!;
    const only = members.get(member!);
    const found = only && this.resolveImport(scope.module, only.imported!);
    const isEnough = found && 'binding' in found && ignoresReceiver(found.binding);
    for (const binding of isEnough ? [only] : members.values()) {
      link.bindings.push(binding);
      this.addBinding(binding, undefined, link);
    }
  }

  private addExport(found: Export | undefined, member: string | undefined, link: Link): void {
    if (!found || found instanceof Failure) return;
    if ('binding' in found) return this.addBinding(found.binding, member, link);
    const name = found.name ?? member;
    const isCommonJs = isModule(found.destination) && found.destination.format === 'commonjs';
    const isWhole = name === 'default' && isCommonJs && importsAsNode(found.importer, this.graph);
    this.addExports(found.destination, isWhole ? undefined : name, link);
  }

  /** Adds one export of a module, or all if `name` is absent. */
  private addExports(destination: Destination, name: string | undefined, link: Link): void {
    if (!isModule(destination)) return;
    const key = `${name} ${destination.file}`;
    if (link.visited?.has(key)) return;
    (link.visited ??= new Set()).add(key);
    link.through.push(destination);

    if (destination.format === 'commonjs') return this.addCommonJs(destination, name, link);
    for (const item of name === undefined ? this.exportNames(destination) : [name]) {
      if (typeof item !== 'string') this.addExports(item, undefined, link);
      else this.addExport(this.findExport(destination, item, destination, link.through), undefined, link);
    }
  }

  private addCommonJs(module: Module, wanted: string | undefined, link: Link): void {
    const { bindings } = module.scope;
    const base = bindings.get(EXPORTS)!;
    const own = bindings.get(`${EXPORTS}.${wanted}`);
    // Interop can make `default` the whole object, and a method can reach its siblings through `this`.
    const isAll =
      wanted === undefined ||
      module.whole ||
      own?.units.some(readsThis) ||
      (wanted === 'default' && !(own && module.hasEsModuleFlag));
    link.bindings.push(base);
    if (isAll) for (const binding of bindings.values()) if (binding.kind === 'export') link.bindings.push(binding);
    if (own) link.bindings.push(own);
    if (!isAll && (own || wanted === '__esModule')) return;

    for (const { request, unit } of module.stars) {
      if (!isAll && !base.units.includes(unit!) && !this.graph.mayExport(module, request, wanted)) continue;
      link.carriers.push(unit!);
      this.addExports(this.graph.follow(module, request), isAll ? undefined : wanted, link);
    }
  }
}

const mentions = ({ scope, text }: Module, name: string): boolean =>
  scope.units.some(({ node }) => someMention(name, node, text, found => staticName(found) === name));
