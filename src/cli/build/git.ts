import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** What git prints, or undefined if it fails, as it does outside a repository or where it is not installed. */
function git(folder: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 });
  return status === 0 ? stdout : undefined;
}

const namesIn = (list = ''): string[] => list.split('\0').filter(Boolean);

export const trackedFiles = (folder: string): Set<string> =>
  new Set(namesIn(git(folder, 'ls-files', '-z')).map(name => path.join(folder, name)));

/** The names of all files that a commit has had in the folder. */
export const namesInHistory = (folder: string): string[] =>
  namesIn(git(folder, 'log', '-z', '--format=', '--name-only', '--no-renames', '--relative', '--', '.'));

export const isIgnored = (folder: string): boolean =>
  git(path.dirname(folder), 'check-ignore', '--quiet', '--', `${path.basename(folder)}/`) !== undefined;
