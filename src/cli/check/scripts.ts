import ignore, { type Ignore } from 'ignore';
import fs from 'node:fs';
import path from 'node:path';
import { isScript } from '../../modules/index.js';
import { relativePath } from '../../diagnostics/index.js';
import { Misuse } from '../command.js';
import { realPathOf } from '../paths.js';

const NEVER_SOURCE = /^(node_modules|\.(git|yarn|next|nuxt|astro|svelte-kit|react-router|turbo|vite|cache|output))$/;
/** Only beside a package.json, as `src/build` may well be source. */
const OUTPUT = /^(dist|build|out|coverage|storybook-static)$/;

interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

const statOf = (file: string): fs.Stats | undefined => (fs.existsSync(file) ? fs.statSync(file) : undefined);

function ignoreFilesIn(folder: string): IgnoreFile[] {
  return ['.git/info/exclude', '.gitignore']
    .map(name => path.join(folder, name))
    .filter(file => statOf(file)?.isFile())
    .map(file => ({ folder, patterns: ignore({ ignorecase: false }).add(fs.readFileSync(file, 'utf8')) }));
}

/** Those of the folders above, up to the repository's root. */
function ignoreFilesAbove(folder: string): IgnoreFile[] {
  const parent = path.dirname(folder);
  if (parent === folder || fs.existsSync(path.join(folder, '.git'))) return [];
  return [...ignoreFilesAbove(parent), ...ignoreFilesIn(parent)];
}

/** The nearest file that has a say decides. */
function isIgnored(file: string, suffix: string, ignoreFiles: IgnoreFile[]): boolean {
  const answers = ignoreFiles.map(({ folder, patterns }) => patterns.test(relativePath(folder, file) + suffix));
  return answers.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** The real paths of the scripts that `names` are or hold. What is named is never skipped. */
export function scriptsIn(names: string[], output?: string): string[] {
  const scripts = new Set<string>();
  const seen = new Set<string>();

  function walk(folder: string, outer: IgnoreFile[]): void {
    const real = realPathOf(folder);
    if (seen.has(real)) return;
    seen.add(real);
    const ignoreFiles = [...outer, ...ignoreFilesIn(folder)];
    const entries = fs.readdirSync(folder).sort();
    for (const name of entries) {
      const file = path.join(folder, name);
      const stats = statOf(file);
      if (stats?.isDirectory()) {
        const isOutput = file === output || (OUTPUT.test(name) && entries.includes('package.json'));
        if (!isOutput && !NEVER_SOURCE.test(name) && !isIgnored(file, '/', ignoreFiles)) walk(file, ignoreFiles);
      } else if (stats?.isFile() && isScript(name) && !/\.d\.[cm]?ts$/.test(name)) {
        if (!isIgnored(file, '', ignoreFiles)) scripts.add(realPathOf(file));
      }
    }
  }

  for (const name of names) {
    const stats = statOf(name);
    if (!stats) throw new Misuse(`There is no file or folder at \`${name}\`.`);
    const file = realPathOf(name);
    if (stats.isDirectory()) {
      // Patterns that hide the named folder, or all that it holds, don't count.
      const outer = ignoreFilesAbove(file).filter(item => !isIgnored(file, '/\u0001', [item]));
      walk(file, outer);
    } else if (isScript(name)) scripts.add(file);
    else throw new Misuse(`\`${name}\` is not a JavaScript or TypeScript file.`);
  }
  return [...scripts];
}
