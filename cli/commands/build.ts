import { constants } from 'node:os';
import { FolderBuild } from '../build/folder-build.js';
import { Reporter } from '../build/reporter.js';
import { watch } from '../build/watch.js';
import type { Arguments, Command } from '../command.js';
import { loadConfig } from '../config.js';
import { PROJECT_FLAGS } from '../project.js';

async function run(args: Arguments): Promise<number> {
  const { values } = args;
  const reporter = new Reporter(!!values.quiet);
  // A listener runs between two steps, and writing is one step, so no signal leaves half of the output.
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      reporter.clearProgress();
      process.exit(values.watch ? 0 : 128 + constants.signals[signal]);
    });
  }
  if (values.watch) return watch(args, reporter);
  return (await reporter.run(new FolderBuild(args, await loadConfig(values.config as string | undefined)))) ? 0 : 1;
}

export const command: Command = {
  summary: 'Compile the style calls in a folder, and copy the rest as it is.',
  usage: '<source folder> --out <folder> [options]',
  flags: {
    out: { type: 'string', short: 'o', placeholder: 'folder', description: 'Where the output goes. Required.' },
    css: {
      type: 'string',
      placeholder: 'file',
      description: 'Write the rules to one stylesheet. By default they stay in the JavaScript.',
    },
    watch: { type: 'boolean', short: 'w', description: 'Build again after each change.' },
    exclude: { type: 'string', multiple: true, placeholder: 'glob', description: 'Leave files out, as in "*.test.*".' },
    clean: { type: 'boolean', description: "Delete the output folder's other files after a successful build." },
    'no-source-maps': { type: 'boolean', description: 'Write no source maps.' },
    quiet: { type: 'boolean', short: 'q', description: 'Print only errors and warnings.' },
    ...PROJECT_FLAGS,
  },
  run,
};
