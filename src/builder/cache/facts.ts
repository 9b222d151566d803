import { createHash } from 'node:crypto';
import path from 'node:path';
import { isInstalled, type Files, type ImportKind, type Resolution, type Resolver } from '../../modules/index.js';
import type { HostVersion } from '../../modules/resolve/resolver.js';
import { Pending } from '../../modules/resolve/waiting.js';
import type { Watch } from '../compile.js';
import { watchResolution } from '../watch.js';

/**
 * One thing that a result rests on: a question to the world outside the file's text, and the answer that it got. It is
 * a string, so that the many results which share a fact keep it once, and check it once.
 */
export type Fact = string;

/** `watched` and `missing` are the paths that the host is told of, and `read` are the others. */
type Kind = 'watched' | 'missing' | 'read' | 'exists' | 'variable' | ImportKind;

const factOf = (kind: Kind, subject: string, answer: string, importer = ''): Fact =>
  [kind, subject, answer, importer].join('\0');

export const digest = (contents: string | Uint8Array): string =>
  createHash('sha256').update(contents).digest('hex').slice(0, 32);

const answerOf = ({ file, query, rewriter, detail, transformed }: Resolution): string =>
  `${file}${query ?? ''} ${rewriter ?? detail ?? ''}${transformed ? ' transformed' : ''}`;

/** Follows an answer if the result also rests on what the host's loaders or plugins made of the file. */
const VERSION = '\x01';

const versionOf = ({ source, rewriter = '' }: HostVersion): string =>
  VERSION + (source?.derive('digest', () => digest(source.bytes)) ?? rewriter);

/** Notes the facts behind a result, and tells whether they still hold. */
export class Facts {
  private readonly parts = new Map<Fact, [Kind, string, string, string]>();

  constructor(private readonly files: Files) {}

  /** Runs `work` with a resolver to use. */
  record<T extends { watch: Watch }>(resolve: Resolver, work: (resolver: Resolver) => T): [T, Fact[]] {
    const { files } = this;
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
    let result: T;
    try {
      files.log = log;
      result = work(resolver);
      // A template's class has its package's name in it, and a module that others have read is not outlined again.
      const byFolder = new Map(
        [...result.watch.files].filter(file => !isInstalled(file)).map(file => [path.dirname(file), file]),
      );
      for (const file of byFolder.values()) files.manifestOf(file);
    } finally {
      files.log = undefined;
    }

    const { watch } = result;
    const facts: Fact[] = [];
    const note = (kind: Kind, subject: string): void =>
      void facts.push(factOf(kind, subject, this.stateOf(kind, subject)));
    for (const file of watch.files) note('watched', file);
    for (const file of watch.missing) note('missing', file);
    for (const file of log.read) if (!watch.files.has(file) && !watch.missing.has(file)) note('read', file);
    for (const file of log.exists) note('exists', file);
    for (const name of watch.variables.keys()) note('variable', name);
    for (const resolution of new Set(answers.values())) watchResolution(watch, resolution);
    return [result, [...facts, ...answers.keys()]];
  }

  /** What to watch, or undefined if a fact no longer holds. The resolver gets all its questions before any is awaited. */
  check(facts: Fact[], resolve: Resolver): Watch | undefined {
    const watch: Watch = { files: new Set(), missing: new Set(), definitions: new Set(), variables: new Map() };
    const arrivals: Promise<unknown>[] = [];
    for (const fact of facts) {
      if (!this.parts.has(fact)) this.parts.set(fact, fact.split('\0') as never);
      const [kind, subject, answer, importer] = this.parts.get(fact)!;
      if (kind === 'import' || kind === 'require') {
        try {
          const resolution = resolve(subject, importer, kind);
          const version = resolution.transformed && answer.includes(VERSION) ? versionOf(resolution.transformed()) : '';
          if (answerOf(resolution) + version !== answer) return undefined;
          watchResolution(watch, resolution);
        } catch (thrown) {
          if (!(thrown instanceof Pending)) throw thrown;
          arrivals.push(thrown.arrival);
        }
      } else if (this.stateOf(kind, subject) !== answer) return undefined;
      else if (kind === 'variable') watch.variables.set(subject, process.env[subject]);
      else if (kind === 'watched') watch.files.add(subject);
      else if (kind === 'missing') watch.missing.add(subject);
    }
    if (arrivals.length > 0) throw new Pending(Promise.all(arrivals));
    return watch;
  }

  private stateOf(kind: Kind, subject: string): string {
    // A variable may hold a secret.
    if (kind === 'variable') return subject in process.env ? digest(process.env[subject]!) : '';
    const source = kind !== 'exists' && this.files.read(subject);
    if (!source) return `${this.files.exists(subject)}`;
    return source.stamp ?? source.derive('digest', () => digest(source.bytes));
  }
}
