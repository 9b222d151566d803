import fs from 'node:fs';
import path from 'node:path';
import type { Entry } from './entry.js';
import { digest } from './facts.js';
import { parseSegment, printSegment } from './segment.js';

/*
 * Each save adds a segment, which appears whole by a rename and never changes, so builds can share the folder with no
 * lock. Its name is the digest of the settings and that of its bytes. Whatever fails here costs only time.
 */

const SEGMENT = /^([\da-f]{32})-([\da-f]{32})\.burin(\.\w+\.tmp)?$/;
/** At this many segments under one set of settings, they are joined into one. */
const MOST_SEGMENTS = 8;
const MOST_FILES = 64;
const MOST_BYTES = 256 * 2 ** 20;
const ABANDONED_MS = 3_600_000;
const QUIET_MS = 2000;

function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The entries that were made under one set of settings. */
export class Store {
  private loaded?: Map<string, Entry>;
  private readonly fresh = new Map<string, Entry>();
  /** The segments whose entries are all in memory. */
  private segments: string[] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly folder: string,
    private readonly settings: string,
  ) {
    // Made later, a new `node_modules` would look like a change to what imports resolve to.
    quietly(() => fs.mkdirSync(folder, { recursive: true }));
  }

  get(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  set(key: string, entry: Entry): void {
    this.entries.set(key, entry);
    this.fresh.set(key, entry);
    // A dev server has no end to save at.
    (this.timer ??= setTimeout(() => this.save(), QUIET_MS).unref()).refresh();
  }

  save(): void {
    if (this.fresh.size === 0) return;
    const joined =
      this.segments.length >= MOST_SEGMENTS || this.fresh.size > this.entries.size / 2 ? this.segments.splice(0) : [];
    const isWanted = ([key]: [string, Entry]): boolean =>
      this.fresh.has(key) || fs.existsSync((JSON.parse(key) as string[])[0]);
    const bytes = printSegment(joined.length > 0 ? new Map([...this.entries].filter(isWanted)) : this.fresh);
    this.fresh.clear();
    const name = `${this.settings}-${digest(bytes)}.burin`;
    const temporary = `${name}.${process.pid}_${Math.random().toString(36).slice(2)}.tmp`;
    quietly(() => {
      fs.mkdirSync(this.folder, { recursive: true });
      fs.writeFileSync(this.pathOf(temporary), bytes);
      fs.renameSync(this.pathOf(temporary), this.pathOf(name));
      this.segments.push(name);
      for (const old of joined) if (old !== name) this.remove(old);
      this.prune();
    });
    this.remove(temporary);
  }

  private get entries(): Map<string, Entry> {
    if (this.loaded) return this.loaded;
    const entries = (this.loaded = new Map());
    for (const { name } of this.list(this.settings).reverse()) {
      const bytes = name.endsWith('.burin') && quietly(() => fs.readFileSync(this.pathOf(name)));
      if (!bytes) continue;
      const listed = name.includes(`-${digest(bytes)}.`) && quietly(() => parseSegment(bytes));
      if (listed) this.segments.push(name);
      else this.remove(name);
      for (const [key, entry] of listed || []) entries.set(key, entry);
    }
    // The time of last change orders the segments, and that of last access says which are still in use.
    for (const name of this.segments)
      quietly(() => fs.utimesSync(this.pathOf(name), new Date(), fs.statSync(this.pathOf(name)).mtime));
    return entries;
  }

  /** Our own files, the newest first. The folder may be one that holds others too. */
  private list(prefix = ''): { name: string; stats: fs.Stats }[] {
    return (quietly(() => fs.readdirSync(this.folder)) ?? [])
      .filter(name => name.startsWith(prefix) && SEGMENT.test(name))
      .flatMap(name => quietly(() => ({ name, stats: fs.statSync(this.pathOf(name)) })) ?? [])
      .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  }

  /** Keeps the segments that were used last. */
  private prune(): void {
    let [files, bytes] = [0, 0];
    for (const { name, stats } of this.list().sort((a, b) => b.stats.atimeMs - a.stats.atimeMs)) {
      const isAbandoned = name.endsWith('.tmp') && Date.now() - stats.mtimeMs > ABANDONED_MS;
      if (isAbandoned || ++files > MOST_FILES || (bytes += stats.size) > MOST_BYTES) this.remove(name);
    }
  }

  private remove(name: string): void {
    quietly(() => fs.rmSync(this.pathOf(name), { force: true }));
  }

  private pathOf(name: string): string {
    return path.join(this.folder, name);
  }
}
