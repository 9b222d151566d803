import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../../modules/index.js';
import type { Settings } from './settings.js';

const VERSION = 1;

const digestOf = (contents: string | Uint8Array): string => createHash('sha1').update(contents).digest('base64url');

interface Stored {
  version: number;
  isShared: boolean;
  files: [file: string, digest: string][];
}

/** What burin has written for one output folder. It lives with the cache, so a fresh clone has none. */
export class OutputRecord {
  /** Whether the folder held someone else's files when burin came to it. Undefined if there is no record. */
  readonly isShared?: boolean;
  private readonly digests = new Map<string, string>();
  private readonly file: string;

  constructor({ records, out }: Settings) {
    this.file = path.join(records, `${digestOf(out)}.json`);
    try {
      const { version, isShared, files } = JSON.parse(fs.readFileSync(this.file, 'utf8')) as Stored;
      if (version === VERSION) [this.isShared, this.digests] = [isShared, new Map(files)];
    } catch {
      // With no record, the files have to speak for themselves.
    }
  }

  has(file: string, contents: Uint8Array): boolean {
    return this.digests.get(file) === digestOf(contents);
  }

  save(written: Map<string, string | Uint8Array>, isShared: boolean): void {
    const earlier = [...this.digests].filter(([file]) => !written.has(file) && fs.existsSync(file));
    const files = [...earlier, ...[...written].map(([file, contents]): [string, string] => [file, digestOf(contents)])];
    try {
      writeFiles(new Map([[this.file, JSON.stringify({ version: VERSION, isShared, files } satisfies Stored)]]));
    } catch {
      // A folder that can't be written to must not fail a build whose output is complete.
    }
  }
}
