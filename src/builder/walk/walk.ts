import { isBuiltin } from 'node:module';
import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../diagnostics/index.js';
import {
  accessThrough,
  type Files,
  type ModuleAccess,
  type ModuleIndex,
  type ModuleRecord,
  type Resolver,
  type Source,
} from '../../modules/index.js';
import { retried, RetryQueue } from '../../modules/resolve/waiting.js';
import type { ModuleStyles } from '../../stylesheet/index.js';
import { isRuntimeFile } from '../../transform/find-calls.js';
import type { Watch } from '../compile.js';
import { filesUnder, foldersFor } from './folders.js';

const MODULE = /\.([cm]?[jt]sx?|mdx)$/;

interface Parts {
  files: Files;
  resolve: Resolver;
  isSkipped(request: string): boolean;
  index: ModuleIndex;
  compile(
    file: string,
    source: Source,
  ): Promise<{ styles: ModuleStyles[]; watch: Watch; diagnostics: Diagnostic[] } | undefined>;
}

/** An import, a re-export, or a call that loads a module. */
type Link = ModuleRecord['imports'][number] & ModuleRecord['dynamicImports'][number];

/** A module that the walk has come to. */
interface Visit {
  record: ModuleRecord;
  links: Link[];
  file: string;
  source: Source;
  /** Its package lets a bundler pass it over when only its re-exports are wanted. */
  isPure: boolean;
  wanted: Set<string>;
  isWhole?: boolean;
  isIncluded?: boolean;
  styles: ModuleStyles[];
  /** The files that each link has been followed to. */
  followed: Map<string, Promise<string[]>>;
  targets: Map<string, string[]>;
}

const keyOf = ({ kind, request, pattern }: Link): string => `${kind} ${pattern} ${request}`;

/**
 * Finds the modules that a bundler will keep, for a tool that shows no module graph. It follows imports by export name
 * wherever `sideEffects` lets a bundler do so, and in doubt takes too much.
 */
export class Walk {
  readonly watch: Watch = { files: new Set(), missing: new Set(), definitions: new Set(), variables: new Map() };
  /** The folders that computed requests were looked for in. */
  readonly folders = new Set<string>();
  readonly diagnostics: Diagnostic[] = [];
  private readonly visits = new Map<string, Visit | undefined>();
  private readonly queue = new RetryQueue();
  private readonly listed = new Set<string>();

  private readonly access: ModuleAccess;

  constructor(private readonly parts: Parts) {
    this.access = accessThrough(this.resolve, parts.files, file => this.watch.files.add(file));
  }

  private readonly resolve: Resolver = (request, importer, kind) => {
    if (isBuiltin(request) || this.parts.isSkipped(request)) return { file: undefined };
    const resolution = this.parts.resolve(request, importer, kind);
    for (const other of resolution.dependencies ?? []) this.watch.files.add(other);
    for (const other of resolution.missing ?? []) this.watch.missing.add(other);
    return resolution;
  };

  /** The styles of what these files lead to and earlier ones did not, in the order in which they would run. */
  async from(roots: string[]): Promise<ModuleStyles[]> {
    await Promise.all(roots.map(file => this.want(file)));
    const [styles, seen] = [[] as ModuleStyles[], new Set<string>()];
    const list = (file: string): void => {
      const visit = this.visits.get(file);
      if (!visit || seen.has(file)) return;
      seen.add(file);
      for (const link of visit.links) visit.targets.get(keyOf(link))?.forEach(list);
      if (!visit.isIncluded || this.listed.has(file)) return;
      this.listed.add(file);
      styles.push(...visit.styles);
    };
    roots.forEach(list);
    return styles;
  }

  /** Undefined if all of a module's exports may be used. */
  usedExportsOf(file: string): Set<string> | undefined {
    const visit = this.visits.get(file);
    return visit?.isWhole ? undefined : visit?.wanted;
  }

  /** With no `names`, all of the module is wanted. */
  private async want(file: string, names?: string[]): Promise<unknown> {
    const visit = this.visits.has(file) ? this.visits.get(file) : this.visits.set(file, this.open(file)).get(file);
    if (!visit || visit.isWhole) return undefined;
    const { record, wanted, isPure } = visit;
    const { index } = this.parts;
    const fresh = names?.filter(name => !wanted.has(name)) ?? [];
    for (const name of fresh) wanted.add(name);
    const exports = fresh.map(name => index.exportOf(visit, name));
    // A name that the index does not list may yet be the module's own, as in CommonJS.
    const isUnlisted = !record.isEsm || record.isPartial || record.starExports.length === 0;
    const isUsed = exports.some(found => (found ? !!found.local : isUnlisted));
    // A server component's reference to a client module holds all of its exports.
    visit.isWhole = !names || (record.directives.includes('use client') && (isUsed || exports.some(Boolean)));

    const follow = (request: string, name?: string): Promise<void> =>
      this.follow(visit, { request, kind: 'import' }, name === undefined ? undefined : [name]);
    const reexports = (visit.isWhole ? record.exports.map(([, found]) => found) : exports).map(
      found => found?.request !== undefined && follow(found.request, found.name),
    );
    const starred = visit.isWhole
      ? (record.isEsm ? record.starExports : []).map(request => follow(request))
      : fresh.map(async (name, at) => {
          const stars = exports[at] ? [] : await this.queue.run(() => index.starsWith(visit, name, this.access));
          await Promise.all(stars.map(request => follow(request, name)));
        });
    return Promise.all([...reexports, ...starred, (visit.isWhole || isUsed || !isPure) && this.include(visit)]);
  }

  private async include(visit: Visit): Promise<void> {
    if (visit.isIncluded) return;
    visit.isIncluded = true;
    const compiled = this.parts.compile(visit.file, visit.source);
    const onward = visit.links.map(link => this.follow(visit, link, link.names));
    const [{ styles = [], watch = undefined, diagnostics = [] } = {}] = await Promise.all([compiled, ...onward]);
    visit.styles = styles;
    this.diagnostics.push(...diagnostics);
    for (const key of ['files', 'missing', 'definitions'] as const)
      for (const item of watch?.[key] ?? []) this.watch[key].add(item);
    for (const [name, value] of watch?.variables ?? []) this.watch.variables.set(name, value);
  }

  private async follow(visit: Visit, link: Link, names?: string[]): Promise<void> {
    const key = keyOf(link);
    if (!visit.followed.has(key)) visit.followed.set(key, this.targetsOf(link, visit.file));
    const targets = await visit.followed.get(key)!;
    visit.targets.set(key, targets);
    await Promise.all(targets.map(file => this.want(file, names)));
  }

  private async targetsOf({ request, kind, pattern }: Link, importer: string): Promise<string[]> {
    const { files, isSkipped } = this.parts;
    if (pattern !== undefined && !isSkipped(request)) {
      const matcher = new RegExp(pattern);
      return foldersFor(request, importer, files).flatMap(folder => {
        this.folders.add(folder);
        return filesUnder(folder).flatMap(name =>
          matcher.test(`./${name}`) ? fs.realpathSync(path.join(folder, name)) : [],
        );
      });
    }
    const { file } = await retried(() => this.resolve(request, importer, kind));
    return file ? [file] : [];
  }

  private open(file: string): Visit | undefined {
    const { files, index } = this.parts;
    if (!MODULE.test(file) || isRuntimeFile(file)) return undefined;
    const source = files.read(file);
    this.watch[source ? 'files' : 'missing'].add(file);
    if (!source) return undefined;
    const manifest = files.manifestOf(file);
    if (manifest) this.watch.files.add(manifest.file);
    const isPure = !!manifest && isFreeOfSideEffects(path.relative(manifest.folder, file), manifest.sideEffects);
    const record = index.recordOf({ file, source });
    return {
      record,
      links: [...record.imports.filter(({ isType }) => !isType), ...record.dynamicImports],
      file,
      source,
      isPure,
      wanted: new Set(),
      styles: [],
      followed: new Map(),
      targets: new Map(),
    };
  }
}

function isFreeOfSideEffects(name: string, listed: unknown): boolean {
  if (!Array.isArray(listed)) return listed === false;
  const picomatch = require('picomatch') as typeof import('picomatch');
  const matches = (glob: string): boolean =>
    picomatch.isMatch(name.replaceAll('\\', '/'), glob.includes('/') ? glob : `**/${glob}`, { dot: true });
  return !listed.some(glob => typeof glob === 'string' && glob && matches(glob));
}
