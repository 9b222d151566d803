import fs from 'node:fs';
import path from 'node:path';
import type { ViteDevServer } from './vite.js';

const INTERVAL = 250;

const realPathOf = (file: string): string | undefined => (fs.existsSync(file) ? fs.realpathSync(file) : undefined);

/**
 * Tells the dev server what its watcher misses: a link that is swapped, and a file that appears in a folder made anew.
 * Vite's resolver keeps its answers, failures too, until the watcher reports a new file.
 */
export class PathPoller {
  /** Where each path led when it was last seen. */
  private readonly paths = new Map<string, string | undefined>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly watcher: ViteDevServer['watcher']) {}

  watchLink(link: string): void {
    if (!this.paths.has(link)) this.add(link, realPathOf(link));
  }

  awaitFile(file: string): void {
    this.add(file, undefined);
  }

  private add(file: string, real: string | undefined): void {
    this.paths.set(file, real);
    this.timer ??= setInterval(() => this.poll(), INTERVAL).unref();
  }

  private poll(): void {
    // A watcher drops its listeners when the server closes it.
    if (this.watcher.listenerCount('add') === 0) return clearInterval(this.timer);
    for (const [file, before] of this.paths) {
      let real: string | undefined;
      try {
        real = realPathOf(file);
      } catch {
        // It went again while it was being looked at.
      }
      if (!real || real === before) continue;
      this.paths.delete(file);
      // A file that was deleted is no longer watched.
      if (!before && path.extname(real)) this.watcher.add(real);
      this.watcher.emit('add', file);
    }
  }
}
