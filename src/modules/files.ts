import path from 'node:path';
import { Memo } from './memo.js';
import { isInstalled } from './packages.js';

interface Stats {
  size: number | bigint;
  mtime: Date;
  ctime?: Date;
}

export interface FileSystem {
  readFileSync(file: string): Buffer | string;
  statSync(file: string, options?: { throwIfNoEntry: false }): Stats | undefined;
  lstatSync?(file: string, options: { throwIfNoEntry: false }): { isSymbolicLink(): boolean } | undefined;
  readlinkSync?(file: string): Buffer | string;
}

/** One version of a file. Whatever is derived from its text hangs on this object, and goes when the file changes. */
export class Source {
  readonly derived = new Map<string, unknown>();
  /** The file's own text, if this is what a host's loaders or plugins made of it. */
  readonly written?: string;
  private decoded?: string;
  private contents?: Buffer;

  constructor(
    readonly size: number,
    private readonly load: () => Buffer,
    /** For an installed file, what stands for its contents. */
    readonly stamp?: string,
  ) {}

  get bytes(): Buffer {
    return (this.contents ??= this.load());
  }

  /** UTF-8, as bundlers read source, less a byte-order mark. */
  get text(): string {
    return (this.decoded ??= this.bytes.toString('utf8').replace(/^\uFEFF/, ''));
  }

  derive<T>(key: string, make: () => T): T {
    if (!this.derived.has(key)) this.derived.set(key, make());
    return this.derived.get(key) as T;
  }
}

interface Entry {
  source: Source | undefined;
  checked: number;
}

interface Manifest {
  folder: string;
  name?: string;
  version?: string;
  private?: boolean;
  type?: string;
  browser?: string | object;
  sideEffects?: unknown;
  dependencies?: object;
  peerDependencies?: object;
}

/** Reads each file once between calls of `recheck`, and keeps what was derived from those that did not change. */
export class Files {
  private readonly entries = new Map<string, Entry>();
  private readonly presence = new Memo((file: string) => {
    try {
      return this.fileSystem.statSync(file, { throwIfNoEntry: false }) !== undefined;
    } catch {
      return false;
    }
  });
  private readonly targets = new Memo((file: string) => {
    try {
      const isLink = this.fileSystem.lstatSync?.(file, { throwIfNoEntry: false })?.isSymbolicLink();
      return !!isLink && path.resolve(path.dirname(file), `${this.fileSystem.readlinkSync!(file)}`);
    } catch {
      return false;
    }
  });
  /** Counts the calls of `recheck`. */
  round = 0;
  /** While it is set, it gathers the paths that are asked about. */
  log?: { read: Set<string>; exists: Set<string> };

  constructor(private fileSystem: FileSystem) {}

  recheck(fileSystem = this.fileSystem): void {
    this.fileSystem = fileSystem;
    this.round++;
    this.presence.clear();
    this.targets.clear();
  }

  /** Where a symbolic link points, or false for any other path. */
  targetOf(file: string): string | false {
    return this.targets.of(file);
  }

  /** Whether a file or a folder is there. */
  exists(file: string): boolean {
    this.log?.exists.add(file);
    return this.presence.of(file);
  }

  /** Undefined for a file that is not there. */
  read(file: string): Source | undefined {
    this.log?.read.add(file);
    const known = this.entries.get(file);
    if (known?.checked === this.round) return known.source;
    const entry: Entry = { source: undefined, checked: this.round };
    try {
      if (isInstalled(file)) {
        const { size, mtime, ctime } = this.fileSystem.statSync(file)!;
        const stamp = `${size} ${+mtime} ${ctime && +ctime}`;
        entry.source =
          stamp === known?.source?.stamp ? known.source : new Source(Number(size), () => this.load(file), stamp);
      } else {
        // A project file is compared by content, because an edit can keep both its size and its time.
        const bytes = this.load(file);
        entry.source = known?.source?.bytes.equals(bytes) ? known.source : new Source(bytes.length, () => bytes);
      }
    } catch (error) {
      if (!/^E(NOENT|NOTDIR|ISDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    this.entries.set(file, entry);
    return entry.source;
  }

  private load(file: string): Buffer {
    const contents = this.fileSystem.readFileSync(file);
    return typeof contents === 'string' ? Buffer.from(contents) : contents;
  }

  /** The nearest file of this name, in the folder of `from` or above. */
  nearest(name: string, from: string): { file: string; source: Source } | undefined {
    for (let folder = path.dirname(from); ; folder = path.dirname(folder)) {
      const file = path.join(folder, name);
      const source = this.exists(file) && this.read(file);
      if (source) return { file, source };
      if (folder === path.dirname(folder)) return undefined;
    }
  }

  manifestOf(from: string): (Manifest & { file: string }) | undefined {
    const found = this.nearest('package.json', from);
    return found?.source.derive('manifest', () => {
      const { file, source } = found;
      try {
        return { ...(JSON.parse(source.text) as object), file, folder: path.dirname(file) };
      } catch {
        // The resolver reports a broken manifest wherever it matters.
        return { file, folder: path.dirname(file) };
      }
    });
  }
}
