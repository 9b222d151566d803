import fs from 'node:fs';
import { isInstalled } from '../../src/build/index.js';
import { describeFailure, Misuse, type Arguments } from '../command.js';
import { configFiles, loadConfig } from '../config.js';
import { killable } from '../signals.js';
import { FolderBuild } from './folder-build.js';
import type { Reporter } from './reporter.js';
import { Watcher } from './watcher.js';

const contentsOf = (file: string): string | undefined =>
  fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;

/** A package's files change together with its manifest. */
const isWorthWatching = (file: string): boolean => !isInstalled(file) || file.endsWith('package.json');

/** Builds after every change, until the process ends. Only a command line that is wrong from the start stops it. */
export async function watch(args: Arguments, reporter: Reporter): Promise<never> {
  const given = args.values.config as string | undefined;
  const watcher = new Watcher();
  let configs = new Map<string, string | undefined>();
  let folder: FolderBuild | undefined;
  let folders: string[] = [];
  let lastFailure: string | undefined;

  async function configure(): Promise<FolderBuild> {
    // A config that fails to load no longer says what it requires, so the earlier files stay on the list.
    configs = new Map([...configs.keys(), ...configFiles(given)].map(file => [file, contentsOf(file)]));
    for (const file of configs.keys()) delete require.cache[file];
    const loaded = await killable(() => loadConfig(given));
    for (const file of configFiles(given)) if (!configs.has(file)) configs.set(file, contentsOf(file));
    return new FolderBuild(args, loaded);
  }

  try {
    for (let isFirst = true; ; isFirst = false) {
      try {
        if ([...configs].some(([file, text]) => contentsOf(file) !== text)) folder = undefined;
        await reporter.run((folder ??= await configure()));
        lastFailure = undefined;
      } catch (error) {
        if (isFirst && error instanceof Misuse) throw error;
        const failure = describeFailure(error);
        if (failure !== lastFailure) console.error((lastFailure = failure));
      }
      folders = folder?.watched.folders ?? folders;
      const files = folder?.watched.files.filter(isWorthWatching) ?? [];
      const hasGrown = watcher.watch([...configs.keys(), ...files], folders);
      if (isFirst && !args.values.quiet) console.log('Watching for changes. Press Ctrl+C to stop.');
      if (!hasGrown) await watcher.changed();
    }
  } finally {
    watcher.close();
  }
}
