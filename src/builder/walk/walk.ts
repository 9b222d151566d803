import { isBuiltin } from 'node:module';
import fs from 'node:fs';
import path from 'node:path';
import type { Files, Resolver, Source } from '../../modules/index.js';
import { retried } from '../../modules/resolve/waiting.js';
import type { ModuleStyles } from '../../stylesheet/index.js';
import { isRuntimeFile } from '../../transform/find-calls.js';
import type { Watch } from '../compile.js';
import { filesUnder, foldersFor } from './folders.js';
import type { Link, Links } from './links.js';

const MODULE = /\.([cm]?[jt]sx?|mdx)$/;

interface Parts {
  files: Files;
  resolve: Resolver;
  isSkipped(request: string): boolean;
  linksOf(file: string, source: Source): Links;
  compile(file: string, source: Source): Promise<{ styles: ModuleStyles[]; watch: Watch } | undefined>;
}

/** A module that the walk has come to. */
interface Visit extends Links {
  file: string;
  source: Source;
  /** Its package lets a bundler pass it over when only its re-exports are wanted. */
  isPure: boolean;
  wanted: Set<string>;
  isWhole?: boolean;
  isIncluded?: boolean;
  styles: ModuleStyles[];
  /** The files that each link has been followed to. */
  followed: Map<Link, Promise<string[]>>;
  targets: Map<Link, string[]>;
}

/**
 * Finds the modules that a bundler will keep, for a tool that shows no module graph. It follows imports by export name
 * wherever `sideEffects` lets a bundler do so, and in doubt takes too much.
 */
export class Walk {
  readonly watch: Watch = { files: new Set(), missing: new Set(), definitions: new Set(), variables: new Map() };
  /** The folders that computed requests were looked for in. */
  readonly folders = new Set<string>();
  private readonly visits = new Map<string, Visit | undefined>();
  private readonly listed = new Set<string>();

  constructor(private readonly parts: Parts) {}

  /** The styles of what these files lead to and earlier ones did not, in the order in which they would run. */
  async from(roots: string[]): Promise<ModuleStyles[]> {
    await Promise.all(roots.map(file => this.want(file)));
    const [styles, seen] = [[] as ModuleStyles[], new Set<string>()];
    const list = (file: string): void => {
      const visit = this.visits.get(file);
      if (!visit || seen.size === seen.add(file).size) return;
      for (const link of visit.links) visit.targets.get(link)?.forEach(list);
      if (visit.isIncluded && this.listed.size < this.listed.add(file).size) styles.push(...visit.styles);
    };
    roots.forEach(list);
    return styles;
  }

  /** With no `names`, all of the module is wanted. */
  private async want(file: string, names?: string[]): Promise<unknown> {
    const visit = this.visits.has(file) ? this.visits.get(file) : this.visits.set(file, this.open(file)).get(file);
    if (!visit || visit.isWhole) return undefined;
    const { links, source, wanted, isPure } = visit;
    const fresh = names?.filter(name => wanted.size < wanted.add(name).size) ?? [];
    const forwarded = (name: string): boolean =>
      links.some(({ forwards }) => forwards && Object.hasOwn(forwards, name));
    const others = fresh.filter(name => !forwarded(name));
    const mayBeOwn = (name: string): boolean =>
      source.derive(`holds ${name}`, () => name === 'default' || source.bytes.includes(name));
    const isUsed = others.some(mayBeOwn);
    // A server component's reference to a client module holds all of its exports.
    visit.isWhole = !names || (visit.isClient && (isUsed || others.length < fresh.length));

    const onward = links.flatMap(link => {
      const { forwards, isStar } = link;
      if (!forwards && !isStar) return [];
      const taken = !forwards
        ? others.filter(name => name !== 'default')
        : (visit.isWhole ? Object.keys(forwards) : fresh).flatMap(name =>
            Object.hasOwn(forwards, name) ? [forwards[name]] : [],
          );
      if ((isStar && visit.isWhole) || taken.includes(null)) return this.follow(visit, link);
      return taken.length > 0 ? this.follow(visit, link, taken as string[]) : [];
    });
    return Promise.all([...onward, (visit.isWhole || isUsed || !isPure) && this.include(visit)]);
  }

  private async include(visit: Visit): Promise<void> {
    if (visit.isIncluded) return;
    visit.isIncluded = true;
    const compiled = this.parts.compile(visit.file, visit.source);
    const onward = visit.links.map(link => this.follow(visit, link, link.forwards || link.isStar ? [] : link.names));
    const [{ styles = [], watch = undefined } = {}] = await Promise.all([compiled, ...onward]);
    visit.styles = styles;
    for (const key of ['files', 'missing', 'definitions'] as const)
      for (const item of watch?.[key] ?? []) this.watch[key].add(item);
    for (const [name, value] of watch?.variables ?? []) this.watch.variables.set(name, value);
  }

  private async follow(visit: Visit, link: Link, names?: string[]): Promise<void> {
    if (!visit.followed.has(link)) visit.followed.set(link, this.targetsOf(link, visit.file));
    const targets = await visit.followed.get(link)!;
    visit.targets.set(link, targets);
    await Promise.all(targets.map(file => this.want(file, names)));
  }

  private async targetsOf({ request, kind, pattern }: Link, importer: string): Promise<string[]> {
    const { files, resolve, isSkipped } = this.parts;
    if (isBuiltin(request) || isSkipped(request)) return [];
    if (pattern !== undefined) {
      const matcher = new RegExp(pattern);
      return foldersFor(request, importer, files).flatMap(folder => {
        this.folders.add(folder);
        return filesUnder(folder).flatMap(name =>
          matcher.test(`./${name}`) ? fs.realpathSync(path.join(folder, name)) : [],
        );
      });
    }
    const { file, dependencies = [], missing = [] } = await retried(() => resolve(request, importer, kind));
    for (const other of dependencies) this.watch.files.add(other);
    for (const other of missing) this.watch.missing.add(other);
    return file ? [file] : [];
  }

  private open(file: string): Visit | undefined {
    const { files, linksOf } = this.parts;
    if (!MODULE.test(file) || isRuntimeFile(file)) return undefined;
    const source = files.read(file);
    this.watch[source ? 'files' : 'missing'].add(file);
    if (!source) return undefined;
    const manifest = files.manifestOf(file);
    if (manifest) this.watch.files.add(manifest.file);
    const isPure = !!manifest && isFreeOfSideEffects(path.relative(manifest.folder, file), manifest.sideEffects);
    return {
      ...linksOf(file, source),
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
