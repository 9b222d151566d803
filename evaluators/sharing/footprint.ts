import { Memo } from '../../src/modules/index.js';
import { isModule, type Graph } from '../graph.js';
import { LANGUAGE_GLOBALS } from '../known.js';
import type { Binding } from '../model.js';
import { projectReads, readsAhead } from '../order.js';
import type { Slice } from '../slice.js';

/**
 * Two imports that were run apart give what they would together only if neither's modules can affect the other's. This
 * is what one import touched. Modules go by their files, and variables by file and name.
 */
export interface Footprint {
  /** The module that was imported. */
  file: string;
  /** False for a constant, whose modules were not searched for writes. */
  isSearched: boolean;
  searched: Set<string>;
  packages: Set<string>;
  /** A file of each package that the search passed over. */
  passedOver: string[];
  /** The variables that it needs, or that its modules may write. */
  touched: Set<string>;
  /** What its modules may write outside themselves. */
  foreignWrites: [writer: string, variable: string][];
  /** The imports that were followed, each with its place among its module's. */
  imports: [from: string, place: number, to: string][];
  reads: [reader: string, sources: string[]][];
}

const idOf = ({ scope, name }: Binding): string => `${scope?.module.file} ${name}`;

/** Undefined if a module may change a built-in, which any other code may use. */
export function footprintOf(graph: Graph, slice: Slice, isSearched: boolean): Footprint | undefined {
  const units = isSearched
    ? [...slice.searched].flatMap(scope => scope.units.filter(unit => slice.hasEffects(unit)))
    : [];
  const touched = new Set([...slice.needed].map(idOf));
  const foreignWrites = new Map<string, [string, string]>();
  for (let version = -1; version !== slice.writes.version;) {
    version = slice.writes.version;
    for (const unit of units) {
      const { module } = unit.scope;
      const { direct, escaped } = slice.writtenBy(unit);
      for (const binding of [...direct, ...escaped]) {
        if (!binding.scope && LANGUAGE_GLOBALS.has(binding.name)) return undefined;
        const id = idOf(binding);
        touched.add(id);
        if (binding.scope?.module !== module) foreignWrites.set(`${module.file} ${id}`, [module.file, id]);
      }
    }
  }
  const { entry } = graph;
  return {
    file: graph.followedBy(entry)[0][1].file,
    isSearched,
    searched: new Set([...slice.searched].map(({ module }) => module.file)),
    packages: slice.packages,
    passedOver: [...slice.passedOver].flatMap(([name, file]) => (slice.packages.has(name) ? [] : file)),
    touched,
    foreignWrites: [...foreignWrites.values()],
    imports: [...graph.loaded()].flatMap(module =>
      module.installed || module === entry
        ? []
        : module.requests.flatMap((request, place): Footprint['imports'] => {
            const destination = graph.known(module, request);
            return isModule(destination) ? [[module.file, place, destination.file]] : [];
          }),
    ),
    reads: projectReads(slice).map(([reader, sources]) => [
      reader.file,
      sources.flatMap(({ file, installed }) => (installed ? [] : file)),
    ]),
  };
}

/** `footprints` are in the order in which a file imports them. */
export function mayInterfere(footprints: Footprint[]): boolean {
  const affects = (one: Footprint, other: Footprint): boolean =>
    one.foreignWrites.some(([writer, variable]) => !other.searched.has(writer) && other.touched.has(variable));
  if (footprints.some(one => footprints.some(other => affects(one, other)))) return true;

  // Together they may close an import cycle, or enter one at another module.
  const imports = new Memo<string, Map<number, string>>(() => new Map());
  for (const [from, place, to] of footprints.flatMap(item => item.imports)) imports.of(from).set(place, to);
  footprints.forEach(({ file }, place) => imports.of('').set(place, file));
  const importsOf = (file: string): string[] => [...imports.of(file)].sort(([a], [b]) => a - b).map(([, to]) => to);
  return readsAhead(
    '',
    importsOf,
    footprints.flatMap(({ reads }) => reads),
  );
}
