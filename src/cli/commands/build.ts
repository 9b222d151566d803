import { isInstalled } from '../../modules/index.js';
import { FolderBuild } from '../build/folder-build.js';
import { Reporter } from '../build/reporter.js';
import { watch, type Job } from '../build/watch.js';
import type { Arguments, Command } from '../command.js';
import { loadConfig } from '../config.js';
import { PROJECT_FLAGS } from '../project.js';
import { endOnSignals, killable } from '../signals.js';

/** A package's files change together with its manifest, but it can get packages of its own without that. */
const isWorthWatching = (file: string): boolean => !isInstalled(file) || /(package\.json|node_modules)$/.test(file);

const jobOf = (folder: FolderBuild, reporter: Reporter): Job => ({
  run: () => reporter.run(folder),
  watched: () => ({ ...folder.watched, files: folder.watched.files.filter(isWorthWatching) }),
});

async function run(args: Arguments): Promise<number> {
  const { values } = args;
  const reporter = new Reporter(!!values.quiet);
  endOnSignals(() => {
    reporter.clearProgress();
    return values.watch ? 0 : undefined;
  });
  if (values.watch) return watch(args, loaded => jobOf(new FolderBuild(args, loaded), reporter));
  const loaded = await killable(() => loadConfig(values.config as string | undefined));
  return (await reporter.run(new FolderBuild(args, loaded))) ? 0 : 1;
}

export const command: Command = {
  summary: 'Compile the style calls in a folder, and copy the rest as it is.',
  usage: '<source folder> --out <folder> [options]',
  flags: {
    '-o, --out <folder>': 'Where the output goes. Required.',
    '--css <file>': 'Write the rules to one stylesheet. By default they stay in the JavaScript.',
    '--layer <name>': "Put the stylesheet's rules into this cascade layer.",
    '-w, --watch': 'Build again after each change.',
    '--exclude <glob>...': 'Leave files out, as in "*.test.*".',
    '--clean': "Delete the output folder's other files after a successful build.",
    '--force': "Replace or delete files even if burin can't tell that they are output.",
    '--cache <folder>': 'Where results are kept between builds. Default: node_modules/.cache/burin.',
    '--no-cache': 'Keep no results.',
    '--no-source-maps': 'Write no source maps.',
    '-q, --quiet': 'Print only errors and warnings.',
    ...PROJECT_FLAGS,
  },
  run,
};
