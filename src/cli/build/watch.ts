import fs from 'node:fs';
import { describeFailure, Misuse, type Arguments } from '../command.js';
import { configFiles, loadConfig, type LoadedConfig } from '../config.js';
import { killable } from '../signals.js';
import { Watcher } from './watcher.js';

const contentsOf = (file: string): string | undefined =>
  fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;

/** A command's work under one config. */
export interface Job {
  run(): unknown;
  /** The absolute paths that the last run depended on, even if it failed. */
  watched(): { files: string[]; folders: string[] };
}

/** Runs a job after every change, until the process ends. Only a command line that is wrong from the start stops it. */
export async function watch(args: Arguments, jobFor: (loaded: LoadedConfig) => Job): Promise<never> {
  const given = args.values.config as string | undefined;
  const watcher = new Watcher();
  let configs = new Map<string, string | undefined>();
  let job: Job | undefined;
  let folders: string[] = [];
  let lastFailure: string | undefined;

  async function configure(): Promise<Job> {
    // A config that fails to load no longer says what it requires, so the earlier files stay on the list.
    configs = new Map([...configs.keys(), ...configFiles(given)].map(file => [file, contentsOf(file)]));
    for (const file of configs.keys()) delete require.cache[file];
    const loaded = await killable(() => loadConfig(given));
    for (const file of configFiles(given)) if (!configs.has(file)) configs.set(file, contentsOf(file));
    return jobFor(loaded);
  }

  try {
    for (let isFirst = true; ; isFirst = false) {
      try {
        if ([...configs].some(([file, text]) => contentsOf(file) !== text)) job = undefined;
        await (job ??= await configure()).run();
        lastFailure = undefined;
      } catch (error) {
        if (isFirst && error instanceof Misuse) throw error;
        const failure = describeFailure(error);
        if (failure !== lastFailure) console.error((lastFailure = failure));
      }
      const watched = job?.watched();
      folders = watched?.folders ?? folders;
      const hasGrown = watcher.watch([...configs.keys(), ...(watched?.files ?? [])], folders);
      if (isFirst && !args.values.quiet) console.log('Watching for changes. Press Ctrl+C to stop.');
      if (!hasGrown) await watcher.changed();
    }
  } finally {
    watcher.close();
  }
}
