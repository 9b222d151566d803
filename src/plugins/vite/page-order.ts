import type { Builder } from '../../builder/index.js';
import { isScript, offsetsOfDynamicImports, recordOf } from '../../modules/index.js';
import type { DevEnvironment, EnvironmentModuleNode as Module } from './vite.js';

/** What a page tells the server. */
export interface Page {
  /** The modules with styles that it has run, in the order of their first run. */
  keys: string[];
  /** Those of them that have run since it last asked. */
  fresh: string[];
  /** The hooks of global rules that it has called. */
  hooks?: string[];
  /** The URLs of the modules that it started from. */
  roots: string[];
}

const STYLESHEET = /\.(p?css|s[ac]ss|less|styl)(\?|$)/;

/**
 * Which modules a page would run if it were loaded now, and in which order. A hot update runs only some of them again,
 * and Vite prunes only the topmost of those that go, so the page itself can't tell.
 */
export class PageOrder {
  private readonly keysByUrl = new Map<string, string[]>();
  private readonly urlByKey = new Map<string, string>();
  private readonly lazyPaths = new Map<string, string[]>();

  setKeys(url: string, keys: string[]): void {
    this.keysByUrl.set(url, keys);
    for (const key of keys) this.urlByKey.set(key, url);
  }

  /** Vite's graph does not say which imports are lazy. `code` is a module as the browser gets it. */
  readImports(url: string, code: string): void {
    const record = offsetsOfDynamicImports(code).length > 0 ? recordOf({ file: 'served.js', text: code }) : undefined;
    const pathsOf = (imports: { request: string }[] = []): string[] =>
      imports.map(({ request }) => request.split('?')[0]);
    const [lazy, eager] = [
      pathsOf(record?.dynamicImports.filter(({ pattern }) => !pattern)),
      new Set(pathsOf(record?.imports)),
    ];
    this.lazyPaths.set(
      url,
      lazy.filter(path => !eager.has(path)),
    );
  }

  /** The page's keys as a reload would give them, and the roots for it to send next time. */
  settle(page: Page, { moduleGraph }: DevEnvironment): Pick<Page, 'keys' | 'roots'> {
    const moduleAt = (url?: string): Module | undefined => moduleGraph.urlToModuleMap.get(url!);
    const moduleOf = (key: string): Module | undefined => moduleAt(this.urlByKey.get(key));
    const roots = new Set(page.roots.flatMap(url => moduleAt(url) ?? []));
    const reached = new Set<Module>();
    const lazy = new Set<Module>();
    const reach = (start: Module): void => {
      const queue = [start];
      for (const module of queue) {
        if (reached.has(module)) continue;
        reached.add(module);
        for (const next of importsOf(module)) {
          if (this.isLazy(module, next)) lazy.add(next);
          queue.push(next);
        }
      }
    };
    roots.forEach(reach);
    // A framework may start its modules from a script that Vite never sees.
    for (const module of page.fresh.flatMap(key => moduleOf(key) ?? [])) {
      if (reached.has(module)) continue;
      const above = new Set([module]);
      for (const { importers } of above) for (const importer of importers) above.add(importer);
      const tops = [...above].filter(({ importers }) => importers.size === 0);
      for (const top of tops) reach(top);
      for (const top of reached.has(module) ? tops : [module]) {
        roots.add(top);
        reach(top);
      }
    }

    const hasRun = new Map(page.keys.map((key, index) => [key, index]));
    const byRun = (a: string, b: string): number => (hasRun.get(a) ?? -1) - (hasRun.get(b) ?? -1);
    const keysUnder = (module: Module, seen = new Set<Module>()): string[] => {
      if (seen.has(module)) return [];
      seen.add(module);
      const below = importsOf(module).flatMap(next => (this.isLazy(module, next) ? [] : keysUnder(next, seen)));
      return [...below, ...[...(this.keysByUrl.get(module.url) ?? [])].sort(byRun)];
    };
    const absent = (keys: string[]): number => keys.filter(key => !hasRun.has(key)).length;
    // Of the starts that lead to a module, the page took one whose other modules have run too.
    const starts = [...roots, ...lazy].map(module => keysUnder(module)).sort((a, b) => absent(a) - absent(b));
    const ordered = new Set<string>();
    for (const key of page.keys) {
      const module = moduleOf(key);
      if (ordered.has(key) || (module && !reached.has(module))) continue;
      for (const next of starts.find(keys => keys.includes(key)) ?? [key]) if (hasRun.has(next)) ordered.add(next);
    }
    return { keys: [...ordered], roots: [...roots].map(({ url }) => url) };
  }

  /** Whether a build may drop a module that the dev server runs: it is a package's, or only barrels import it. */
  mayBeUnused(key: string, { moduleGraph }: DevEnvironment, { files, index }: Builder): boolean {
    const url = this.urlByKey.get(key);
    if (url !== key) return !!url;
    const isBarrel = ({ file }: Module): boolean => {
      const source = file && isScript(file) ? files.read(file) : undefined;
      const record = source && index.recordOf({ file: file!, source });
      return !!record && (record.starExports.length > 0 || record.exports.some(([, { request }]) => request));
    };
    const importers = [...(moduleGraph.urlToModuleMap.get(url)?.importers ?? [])];
    return importers.length > 0 && importers.every(isBarrel);
  }

  private isLazy(importer: Module, { url }: Module): boolean {
    return !!this.lazyPaths.get(importer.url)?.some(path => path.endsWith(url.split('?')[0]));
  }
}

/** A stylesheet's imports are the files that its plugins watch, which may be all of the app's. */
const importsOf = (module: Module): Module[] => (STYLESHEET.test(module.url) ? [] : [...module.importedModules]);
