import fs from 'node:fs';
import path from 'node:path';
import { compileTokens, type TokenFile } from '../../tokens/index.js';
import { isThemeName } from '../../tokens/name.js';
import { isCurrentOutput, isGenerated } from '../../tokens/print.js';
import { watch, type Job } from '../build/watch.js';
import { Misuse, Problem, type Arguments, type Command } from '../command.js';
import { CONFIG_FLAG, loadConfig, type LoadedConfig } from '../config.js';
import { endOnSignals } from '../signals.js';
import { loadFile, readTokenFiles } from '../token-files.js';
import { writeFiles } from '../../modules/index.js';

/** Git may have checked the file out with CRLF. */
const isCurrent = (file: string, text: string): boolean =>
  fs.existsSync(file) && isCurrentOutput(fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n'), text);

function check(files: Map<string, string>): number {
  const stale = [...files].filter(([file, text]) => !isCurrent(file, text));
  for (const [file] of stale) console.error(`${file} is ${fs.existsSync(file) ? 'out of date' : 'missing'}.`);
  if (stale.length === 0) return 0;
  console.error('  Run the same command without --check.');
  return 1;
}

/** Hears of each path that the result depends on, before it is used, so that a failed run is watched too. */
type Depend = (path: string) => void;

function requireOwn(files: string[], depend: Depend): void {
  const foreign = files.filter(file => fs.existsSync(file) && !isGenerated(fs.readFileSync(file, 'utf8')));
  if (foreign.length === 0) return;
  foreign.forEach(depend);
  const them = foreign.length > 1 ? 'them' : 'it';
  throw new Problem(
    `burin didn't write ${foreign.join(' or ')}, and won't replace ${them}.\n  Move ${them} away, or choose another folder with --out.`,
  );
}

/** The text of each file to write, by its path. */
function convert(
  { values, positionals }: Arguments,
  { config, locate }: LoadedConfig,
  depend: Depend,
): Map<string, string> {
  const { files: listed = [], themes: named = {}, ...defaults } = config.tokens ?? {};
  const shared = positionals.length > 0 ? positionals : listed.map(locate);
  const {
    theme = Object.entries(named).flatMap(([name, files]) => [files].flat().map(file => `${name}=${locate(file)}`)),
    out = defaults.out && locate(defaults.out),
    platform = defaults.platform ?? 'web',
    prefix = defaults.prefix,
    dark = defaults.dark,
  } = values as { theme?: string[] } & Record<'out' | 'platform' | 'prefix' | 'dark', string | undefined>;
  if (prefix !== undefined && !/^[a-z][\w-]*$/i.test(prefix)) {
    throw new Misuse(
      `${JSON.stringify(prefix)} can't be a prefix. Use a word such as acme, for names like --acme-ink.`,
    );
  }
  const themes = new Map<string, string[]>();
  for (const pair of theme) {
    const [, name, file] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
    if (!file) throw new Misuse(`--theme takes name=file, as in dark=dark.tokens.json, not \`${pair}\`.`);
    if (!isThemeName(name)) {
      throw new Misuse(`${JSON.stringify(name)} can't name a theme. Use letters and digits, with - or _ between.`);
    }
    themes.set(name, [...(themes.get(name) ?? []), file]);
  }
  const inputs = [...shared, ...[...themes.values()].flat()];
  if (inputs.length === 0) throw new Misuse('Name at least one token file.');
  if (!out) throw new Misuse('Say where to write with --out <folder>.');
  inputs.forEach(depend);
  const read = (input: string): TokenFile[] => readTokenFiles(input, depend);

  const output = compileTokens({
    shared: shared.flatMap(read),
    themes: new Map([...themes].map(([name, files]) => [name, files.flatMap(read)])),
    platform,
    prefix,
    dark,
    keepAliases: !!(values['keep-aliases'] ?? defaults.keepAliases),
    onWarning: message => console.error(`warning: ${message}\n`),
    load(file) {
      depend(file);
      return loadFile(file);
    },
    root: process.cwd(),
  });
  const files = new Map(Object.entries(output).map(([name, text]) => [path.join(out, name), text]));
  requireOwn([...files.keys()], depend);
  return files;
}

function write(files: Map<string, string>): void {
  writeFiles(files);
  console.log(`Wrote ${[...files.keys()].join(' and ')}.`);
}

function jobOf(args: Arguments, loaded: LoadedConfig): Job {
  let watched: ReturnType<Job['watched']>;
  let isWritten = false;

  function depend(name: string): void {
    // A link can be pointed elsewhere, and its target can change.
    watched.files.push(path.resolve(name));
    if (fs.existsSync(name)) watched[fs.statSync(name).isDirectory() ? 'folders' : 'files'].push(fs.realpathSync(name));
  }

  function run(): void {
    const wasWritten = isWritten;
    [watched, isWritten] = [{ files: [], folders: [] }, false];
    const files = convert(args, loaded, depend);
    // A success after a failure is worth telling, even if the output is as it was.
    if (!wasWritten || [...files].some(([file, text]) => !isCurrent(file, text))) write(files);
    isWritten = true;
  }

  return { run, watched: () => watched };
}

async function run(args: Arguments): Promise<number> {
  const { values } = args;
  if (values.watch) {
    if (values.check) throw new Misuse("--watch and --check don't go together.");
    endOnSignals(() => 0);
    return watch(args, loaded => jobOf(args, loaded));
  }
  const files = convert(args, await loadConfig(values.config as string | undefined), () => {});
  if (values.check) return check(files);
  endOnSignals();
  write(files);
  return 0;
}

export const command: Command = {
  summary: 'Turn design token files (JSON or YAML) into tokens.ts and tokens.css.',
  usage: '[<file or folder>...] [--theme <name=file>]... --out <folder> [options]',
  flags: {
    '--theme <name=file>...': "A theme's file, laid over the shared ones. The first theme goes on :root.",
    '--out <folder>': 'Where the two files go. Required.',
    '--platform <name>': 'Which platform forks to take. Default: web.',
    '--prefix <word>': 'Starts each custom property with this word, as in --acme-ink.',
    '--keep-aliases': 'Write an alias as var() of its target, and in each theme only what it changes.',
    '--dark <theme>': 'The theme that applies where the system prefers dark, unless data-theme names another.',
    '-w, --watch': 'Convert again after each change.',
    '--check': 'Write nothing, and fail if the files are out of date.',
    ...CONFIG_FLAG,
  },
  run,
};
