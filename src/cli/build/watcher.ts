import fs from 'node:fs';
import path from 'node:path';

const QUIET_TIME = 40;

/** Tells when any of some paths may have changed. It watches their folders, since editors save by replacing a file. */
export class Watcher {
  private watchers: fs.FSWatcher[] = [];
  private paths = new Set<string>();
  private timer?: NodeJS.Timeout;
  private isChanged = false;
  private wake?: () => void;

  /** Replaces what is watched. True if there are new paths, which may have changed before now. */
  watch(files: string[], folders: string[]): boolean {
    const paths = new Set<string>();
    // The folders above count too, for when one is renamed or is yet to be made.
    for (let file of [...files, ...folders]) for (; !paths.has(file); file = path.dirname(file)) paths.add(file);
    const whole = new Set(folders);
    const earlier = this.watchers;
    this.watchers = [...new Set([...folders, ...[...paths].map(file => path.dirname(file))])].flatMap(folder =>
      this.open(folder, name => whole.has(folder) || paths.has(path.join(folder, name))),
    );
    for (const watcher of earlier) watcher.close();
    const hasGrown = [...paths].some(file => !this.paths.has(file));
    this.paths = paths;
    return hasGrown;
  }

  /** Waits for a change since the last call, and then for a pause, so that a burst of changes counts once. */
  async changed(): Promise<void> {
    if (!this.isChanged) await new Promise<void>(resolve => (this.wake = resolve));
    this.isChanged = false;
  }

  close(): void {
    for (const watcher of this.watchers) watcher.close();
    clearTimeout(this.timer);
  }

  private open(folder: string, matters: (name: string) => boolean): fs.FSWatcher[] {
    try {
      const watcher = fs.watch(folder, (_event, name) => (name === null || matters(name)) && this.notice());
      return [watcher.on('error', () => this.notice())];
    } catch (error) {
      if (/^E(NOENT|NOTDIR|ACCES|PERM)$/.test((error as NodeJS.ErrnoException).code ?? '')) return [];
      throw error;
    }
  }

  private notice(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.isChanged = true;
      this.wake?.();
    }, QUIET_TIME);
  }
}
