import { hash } from 'node:crypto';
import path from 'node:path';
import type { InputTracker } from '../../../evaluators/index.js';
import {
  isInstalled,
  Memo,
  together,
  type Files,
  type ImportKind,
  type Resolution,
  type Resolver,
} from '../../modules/index.js';
import type { HostVersion } from '../../modules/resolve/resolver.js';
import type { Watch } from '../compile.js';
import { addWatch, emptyWatch, watchResolution } from '../watch.js';

/**
 * One thing that a result depends on: a question to the world outside the file's text, and the answer that it got. It is
 * a string, so that the many results which share a fact keep it once, and check it once.
 */
export type Fact = string;

/**
 * `watched` and `missing` are the paths that the host is told of, and `read` are the others. A `group` holds all facts of
 * an import that many files share.
 */
type Kind = 'watched' | 'missing' | 'read' | 'exists' | 'variable' | 'group' | ImportKind;

/** A resolver, with a name for all that give the same answers. */
export interface NamedResolver {
  resolve: Resolver;
  name: string;
}

const factOf = (kind: Kind, subject: string, answer: string, importer = ''): Fact =>
  [kind, subject, answer, importer].join('\0');

export const digest = (contents: string | Uint8Array): string => hash('sha256', contents).slice(0, 32);

const answerOf = ({ file, query, rewriter, detail, transformed }: Resolution): string =>
  `${file}${query ?? ''} ${rewriter ?? detail ?? ''}${transformed ? ' transformed' : ''}`;

/** Follows an answer if the result also depends on what the host's loaders or plugins made of the file. */
const VERSION = '\x01';

const versionOf = ({ source, rewriter = '' }: HostVersion): string =>
  VERSION + (source?.derive('digest', () => digest(source.bytes)) ?? rewriter);

/** Notes the facts behind a result, and tells whether they still hold. */
export class Facts {
  private readonly parts = new Memo((fact: Fact) => fact.split('\0') as [Kind, string, string, string]);
  private readonly groups = new Memo((group: Fact) => {
    const facts = JSON.parse(this.parts.of(group)[1]) as Fact[];
    // The host must hear of each file that uses what its loaders made, and a variable can change at any time.
    return { facts, isCheckedEachTime: facts.some(fact => fact.includes(VERSION) || fact.startsWith('variable')) };
  });
  /** For each resolver, the groups that have been checked in this round. */
  private checked = { round: -1, byResolver: new Memo<string, Map<Fact, Watch | undefined>>(() => new Map()) };

  constructor(private readonly files: Files) {}

  /** Runs `work` with a tracker of shared imports, adds their inputs to its `watch`, and gives their groups. */
  sharing<T extends { watch: Watch }>(resolver: NamedResolver, work: (tracker: InputTracker) => T): [T, Fact[]] {
    const groups = new Set<Fact>();
    const result = work({
      record: make => {
        const [, facts] = this.record(resolver.resolve, resolve => ({ watch: { ...emptyWatch(), ...make(resolve) } }));
        return factOf('group', JSON.stringify(facts), '');
      },
      holds: group => !!this.checkGroup(group, resolver),
      use: group => void groups.add(group),
    });
    for (const group of groups) addWatch(result.watch, this.checkGroup(group, resolver) ?? emptyWatch());
    return [result, [...groups]];
  }

  /** Runs `work` with a resolver to use. */
  record<T extends { watch: Watch }>(resolve: Resolver, work: (resolver: Resolver) => T): [T, Fact[]] {
    const { files } = this;
    const outer = files.log;
    const log = { read: new Set<string>(), exists: new Set<string>() };
    const answers = new Map<Fact, Resolution>();
    // An answer is asked for again, so what the resolver reads is no fact of its own.
    const resolver: Resolver = (request, importer, kind) => {
      files.log = undefined;
      try {
        const resolution = resolve(request, importer, kind);
        answers.set(factOf(kind, request, answerOf(resolution), importer), resolution);
        const transformed =
          resolution.transformed &&
          ((): HostVersion => {
            const version = resolution.transformed!();
            answers.set(factOf(kind, request, answerOf(resolution) + versionOf(version), importer), resolution);
            return version;
          });
        return { ...resolution, transformed, dependencies: undefined, missing: undefined };
      } finally {
        files.log = log;
      }
    };
    try {
      files.log = log;
      const result = work(resolver);
      // A template's class has its package's name in it, and a module that others have read is not outlined again.
      const byFolder = new Map(
        [...result.watch.files].filter(file => !isInstalled(file)).map(file => [path.dirname(file), file]),
      );
      for (const file of byFolder.values()) files.manifestOf(file);
      files.log = undefined;
      return [result, this.factsOf(result.watch, log, answers)];
    } finally {
      files.log = outer;
    }
  }

  private factsOf(watch: Watch, log: NonNullable<Files['log']>, answers: Map<Fact, Resolution>): Fact[] {
    const facts: Fact[] = [];
    const note = (kind: Kind, subject: string): void =>
      void facts.push(factOf(kind, subject, this.stateOf(kind, subject)));
    for (const file of watch.files) note('watched', file);
    for (const file of watch.missing) note('missing', file);
    for (const file of log.read) if (!watch.files.has(file) && !watch.missing.has(file)) note('read', file);
    for (const file of log.exists) note('exists', file);
    for (const name of watch.variables.keys()) note('variable', name);
    for (const resolution of new Set(answers.values())) watchResolution(watch, resolution);
    return [...facts, ...answers.keys()];
  }

  /** What to watch, or undefined if a fact no longer holds. The resolver gets all its questions before any is awaited. */
  check(facts: Fact[], resolver: NamedResolver): Watch | undefined {
    const watch = emptyWatch();
    let holds = true;
    together(facts, fact => (holds &&= this.holds(fact, resolver, watch)));
    return holds ? watch : undefined;
  }

  private holds(fact: Fact, resolver: NamedResolver, watch: Watch): boolean {
    const [kind, subject, answer, importer] = this.parts.of(fact);
    if (kind === 'group') {
      const found = this.checkGroup(fact, resolver);
      if (found) addWatch(watch, found);
      return !!found;
    }
    if (kind === 'import' || kind === 'require') {
      const resolution = resolver.resolve(subject, importer, kind);
      const version = resolution.transformed && answer.includes(VERSION) ? versionOf(resolution.transformed()) : '';
      watchResolution(watch, resolution);
      return answerOf(resolution) + version === answer;
    }
    if (kind === 'variable') watch.variables.set(subject, process.env[subject]);
    else if (kind === 'watched') watch.files.add(subject);
    else if (kind === 'missing') watch.missing.add(subject);
    return this.stateOf(kind, subject) === answer;
  }

  private checkGroup(group: Fact, resolver: NamedResolver): Watch | undefined {
    const { files } = this;
    if (this.checked.round !== files.round)
      this.checked = { round: files.round, byResolver: new Memo(() => new Map()) };
    const checked = this.checked.byResolver.of(resolver.name);
    if (checked.has(group)) return checked.get(group);
    const { facts, isCheckedEachTime } = this.groups.of(group);
    const { log } = files;
    try {
      files.log = undefined;
      const watch = this.check(facts, resolver);
      if (!isCheckedEachTime) checked.set(group, watch);
      return watch;
    } finally {
      files.log = log;
    }
  }

  private stateOf(kind: Kind, subject: string): string {
    // A variable may hold a secret.
    if (kind === 'variable') return subject in process.env ? digest(process.env[subject]!) : '';
    const source = kind !== 'exists' && this.files.read(subject);
    if (!source) return `${this.files.exists(subject)}`;
    return source.stamp ?? source.derive('digest', () => digest(source.bytes));
  }
}
