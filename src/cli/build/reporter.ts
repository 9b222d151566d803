import { shown } from '../paths.js';
import { plural } from '../plural.js';
import type { Build, FolderBuild } from './folder-build.js';
import type { Settings } from './settings.js';

const CLEAR_LINE = '\r\x1b[2K';
const FRAME_TIME = 50;

/** Runs builds, writes the ones that succeed, and tells the user. It remembers what it wrote, to remove what goes stale. */
export class Reporter {
  private written = new Set<string>();
  private lastFrame?: number;

  constructor(private readonly isQuiet: boolean) {}

  /** False if the build failed. */
  async run(folder: FolderBuild): Promise<boolean> {
    const started = performance.now();
    const build = await folder
      .build(this.written, (...state) => this.showProgress(...state))
      .finally(() => this.clearProgress());
    if (!build) return true;
    for (const warning of new Set(build.warnings)) console.error(`warning: ${warning}\n`);
    const errors = new Set(build.errors);
    for (const error of errors) console.error(`${error}\n`);
    if (errors.size > 0) {
      console.error(`Found ${plural(errors.size, 'error')}, so nothing was written.`);
      return false;
    }
    const removed = build.write();
    this.written = new Set(build.output.files.keys());
    if (!this.isQuiet) console.log(summaryOf(build, folder.settings, removed, performance.now() - started));
    return true;
  }

  clearProgress(): void {
    if (this.lastFrame !== undefined) process.stderr.write(CLEAR_LINE);
    this.lastFrame = undefined;
  }

  private showProgress(done: number, total: number, name: string): void {
    const { stderr, env } = process;
    if (this.isQuiet || !stderr.isTTY || env.TERM === 'dumb') return;
    if (this.lastFrame !== undefined && performance.now() - this.lastFrame < FRAME_TIME) return;
    this.lastFrame = performance.now();
    stderr.write(CLEAR_LINE + `Building ${done + 1}/${total} ${name}`.slice(0, (stderr.columns || 80) - 1));
  }
}

function summaryOf({ fresh, output, variables }: Build, { out, css }: Settings, removed: number, time: number): string {
  const compiled = fresh.filter(({ calls, runtimeCalls }) => calls + runtimeCalls > 0);
  const calls = compiled.reduce((sum, product) => sum + product.calls, 0);
  let text = `Compiled ${plural(calls, 'style call')} in ${plural(compiled.length, 'file')}`;
  const left = compiled.reduce((sum, product) => sum + product.runtimeCalls, 0);
  if (left > 0) text += `, left ${left} for run time`;
  text += `, copied ${plural(fresh.length - compiled.length, 'other')}`;
  if (removed > 0) text += `, removed ${plural(removed, 'stale file')}`;
  text += `: ${shown(out)} is up to date (${(time / 1000).toFixed(2)} s).`;
  if (css) text += `\nStylesheet: ${shown(css)} (${(Buffer.byteLength(output.files.get(css)!) / 1000).toFixed(1)} kB).`;
  if (variables.length > 0) text += `\nRead from the environment, so a cache's key needs: ${variables.join(', ')}.`;
  return text;
}
