import fs from 'node:fs';
import path from 'node:path';
import { BurinError, diagnostic } from '../diagnostics/index.js';
import { writeFiles } from '../modules/index.js';
import type { ModuleStyles } from '../stylesheet/index.js';
import { isNumbered, number, type Numbering } from '../stylesheet/short-names.js';

/* The file of `compact: { names }`. Users commit it, so every later version of burin must read it. */

const VERSION = 1;
const FORMS = { keys: /^[a-z]+$/, classes: /^[a-z]+\d+$/ };
/** A lock that is older belongs to a build that was killed. */
const ABANDONED_MS = 30_000;

function fail(file: string, root: string, summary: string, hint: string, line = 1): never {
  throw new BurinError(
    [diagnostic('error', { code: 'names-file', place: { file, line, column: 1 }, summary, hint })],
    root,
  );
}

/** Two branches may each have given out a name. After their merge the first class keeps it, and the other gets a new one. */
function parse(text: string, file: string, root: string): Numbering {
  const start = 'Restore it from version control, or delete it to number all classes anew.';
  const conflict = text.split('\n').findIndex(line => line.startsWith('<<<<<<<'));
  if (conflict >= 0)
    fail(
      file,
      root,
      'The names file has a merge conflict.',
      'Keep the lines of both sides, with a comma between them, or take either side.',
      conflict + 1,
    );
  let stored: Record<string, unknown>;
  try {
    stored = Object(JSON.parse(text.replace(/^\uFEFF/, '').trim() || `{"version":${VERSION}}`)) as typeof stored;
  } catch (error) {
    const offset = Number(/at position (\d+)/.exec((error as Error).message)?.[1] ?? 0);
    fail(file, root, 'The names file is not valid JSON.', start, text.slice(0, offset).split('\n').length);
  }
  if (typeof stored.version === 'number' && stored.version > VERSION)
    fail(file, root, `The names file has version ${stored.version}, which a newer burin wrote.`, 'Upgrade burin.');
  if (stored.version !== VERSION || Object.keys(stored).some(key => key !== 'version' && !(key in FORMS)))
    fail(file, root, 'This is not a names file, so burin will not write to it.', 'Give `compact.names` another path.');

  const [keys, classes] = Object.entries(FORMS).map(([section, form]) => {
    const owners = new Map<string, string>();
    for (const [long, short] of Object.entries(Object(stored[section]) as object)) {
      if (typeof short !== 'string' || !form.test(short))
        fail(file, root, `The names file has no valid name for \`${long}\`.`, start);
      if (!owners.has(short)) owners.set(short, long);
    }
    return new Map([...owners].map(([short, long]) => [long, short]));
  });
  return { keys, classes };
}

/** One entry to a line, sorted by hash, so that two branches seldom add lines at the same place. */
function print({ keys, classes }: Numbering): string {
  const sorted = (names: Map<string, string>): object =>
    Object.fromEntries([...names].sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ version: VERSION, keys: sorted(keys), classes: sorted(classes) }, null, 2)}\n`;
}

/** A server's build and a browser's may run at the same time. */
function whileLocked(file: string, work: () => void): void {
  const lock = `${file}.lock`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  for (;;) {
    try {
      fs.mkdirSync(lock);
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      const age = Date.now() - (fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
      if (age > ABANDONED_MS) fs.rmSync(lock, { recursive: true, force: true });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  try {
    work();
  } finally {
    fs.rmSync(lock, { recursive: true, force: true });
  }
}

/** A numbering that is kept in a file. Names are only ever added. */
export class NamesFile {
  private known?: { text: string; numbering: Numbering };

  constructor(
    readonly file: string,
    private readonly root: string,
  ) {}

  /** Adds the classes of these modules to the file, if it lacks any. */
  numberingFor(modules: ModuleStyles[]): Numbering {
    if (isNumbered(this.read(), modules)) return this.known!.numbering;
    try {
      whileLocked(this.file, () => {
        const numbering = this.read();
        this.known = undefined;
        number(numbering, modules);
        const text = print(numbering);
        writeFiles(new Map([[this.file, text]]));
        this.known = { text, numbering };
      });
    } catch (error) {
      if (error instanceof BurinError) throw error;
      const summary = `The build has new classes, and the names file can't be written (${(error as NodeJS.ErrnoException).code}).`;
      fail(this.file, this.root, summary, 'Build where the file is writable, and commit it.');
    }
    return this.known!.numbering;
  }

  private read(): Numbering {
    const text = fs.existsSync(this.file) ? fs.readFileSync(this.file, 'utf8') : '';
    if (this.known?.text !== text) this.known = { text, numbering: parse(text, this.file, this.root) };
    return this.known.numbering;
  }
}
