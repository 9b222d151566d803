import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Misuse, type Arguments } from '../command.js';
import { configFiles, type LoadedConfig } from '../config.js';
import { isInside, realPathOf } from '../paths.js';

/** Paths are absolute, with no links in them but those inside the output folder. */
export interface Settings {
  src: string;
  out: string;
  css?: string;
  exclude: RegExp[];
  sourceMaps: boolean;
  clean: boolean;
  force: boolean;
  /** The folder for the record of what was written. */
  records: string;
  /** A folder that holds one of these is the user's, and not the build's. */
  roots: string[];
  configs: string[];
}

/** As in .gitignore, a pattern with no slash matches at any depth, and a folder takes its contents with it. */
function patternOf(glob: string): RegExp {
  const { makeRe } = require('picomatch') as typeof import('picomatch');
  // Brackets are plain text, as in a route's `[id]` and `(group)`, and `**.js` reaches any depth.
  const name = glob
    .replace(/[[\]()|]/g, '\\$&')
    .replace(/\*\*(?=[^/])/g, '**/*')
    .replace(/\/$/, '');
  const anchored = name.includes('/') ? name.replace(/^\.?\//, '') : `**/${name}`;
  return makeRe(`${anchored}{,/**}`, { dot: true, nonegate: true, noextglob: true });
}

const isFolder = (file: string): boolean | undefined => fs.statSync(file, { throwIfNoEntry: false })?.isDirectory();

export function settingsFor(
  { values, positionals }: Arguments,
  { config, locate }: LoadedConfig,
  cache?: string,
): Settings {
  const { build = {} } = config;
  const flags = values as { out?: string; css?: string; exclude?: string[]; clean?: boolean };
  const [src = build.src && locate(build.src), ...more] = positionals;
  const { out = build.out && locate(build.out), css = build.css && locate(build.css) } = flags;
  if (!src || more.length > 0) throw new Misuse('Name one folder to compile.');
  if (!isFolder(src)) throw new Misuse(`There is no folder at \`${src}\`.`);
  if (!out) throw new Misuse('Say where to write with --out <folder>.');
  if (isFolder(out) === false) throw new Misuse(`--out takes a folder, and \`${out}\` is a file.`);
  if (css === '' || (css && isFolder(css))) throw new Misuse('--css takes a file, such as dist/styles.css.');

  const settings: Settings = {
    src: realPathOf(src),
    out: realPathOf(out),
    css:
      css &&
      (isInside(path.resolve(out), path.resolve(css))
        ? path.join(realPathOf(out), path.relative(out, css))
        : realPathOf(css)),
    exclude: [...(build.exclude ?? []), ...(flags.exclude ?? [])].map(glob => patternOf(glob.replaceAll('\\', '/'))),
    sourceMaps: !values['no-source-maps'] && (build.sourceMaps ?? true),
    clean: flags.clean ?? build.clean ?? false,
    force: !!values.force,
    records: path.join(cache ?? path.join(os.tmpdir(), `burin-${process.getuid?.() ?? 'user'}`), 'written'),
    roots: [src, '.', locate('.')].map(realPathOf),
    configs: configFiles(values.config as string | undefined),
  };
  if (settings.src === settings.out) {
    throw new Misuse('--out is the folder to compile, so the output would replace the sources. Name another.');
  }
  if (settings.css && isAmongSources(settings.css, settings)) {
    throw new Misuse('--css is among the sources, where the next build would read it. Put it in the --out folder.');
  }
  if (settings.clean && settings.roots.some(root => isInside(settings.out, root))) {
    throw new Misuse('--clean would delete your own files, because --out holds the sources or the project.');
  }
  return settings;
}

export const isAmongSources = (file: string, { src, out }: Settings): boolean =>
  isInside(src, file) && !(isInside(src, out) && isInside(out, file));
