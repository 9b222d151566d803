import fs from 'node:fs';
import path from 'node:path';

const modeOf = (file: string): number => fs.statSync(file).mode & 0o777;

const RETRY_DELAYS = [10, 20, 50, 100, 200, 400, 800];

/** On Windows a rename fails while a virus scanner or an editor has the file open, which is seldom for long. */
function rename(from: string, to: string): void {
  for (const delay of RETRY_DELAYS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code!)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  fs.renameSync(from, to);
}

/**
 * Writes all of `files`, by path, or leaves all as they were. Each is staged beside its target and then renamed, so no
 * reader sees half a file. One that wouldn't change is left alone, so no watcher wakes for it.
 */
export function writeFiles(files: Map<string, string | Uint8Array>, modes = new Map<string, number>()): void {
  const changes = [...files].flatMap(([name, contents]) => {
    const before = fs.existsSync(name) ? fs.readFileSync(name) : undefined;
    const file = before ? fs.realpathSync(name) : name;
    const after = Buffer.from(contents);
    const mode = modes.get(name);
    if (before?.equals(after) && (mode === undefined || mode === modeOf(file))) return [];
    return { file, before, after, mode, staged: `${file}.${process.pid}.tmp` };
  });
  let renamed = 0;
  try {
    for (const { staged, after, mode } of changes) {
      fs.mkdirSync(path.dirname(staged), { recursive: true });
      fs.writeFileSync(staged, after);
      if (mode !== undefined) fs.chmodSync(staged, mode);
    }
    for (const { staged, file } of changes) {
      rename(staged, file);
      renamed++;
    }
  } catch (error) {
    for (const { file, before } of changes.slice(0, renamed)) {
      if (before) fs.writeFileSync(file, before);
      else fs.rmSync(file);
    }
    for (const { staged } of changes) if (fs.existsSync(staged)) fs.rmSync(staged);
    throw error;
  }
}
