import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { filesUnder } from '../../builder/index.js';
import { BurinError, diagnostic, formatDiagnostic } from '../../diagnostics/index.js';
import { isInstalled } from '../../modules/index.js';
import { loweredIn, loweredWarning, type ModuleStyles } from '../../stylesheet/index.js';
import type { Loader } from './session.js';

/*
 * The walk can miss a module that the bundler finds, whose classes would then have no rules. So the loaders note what
 * they did, beside the bundler's cache, which may spare them the next run, and the notes are compared with the output.
 */

const KEEP_DIRECTION =
  "Set `experimental.lightningCssFeatures` to `{ exclude: ['dir-selector', 'logical-properties'] }`.";

/** A sheet's has no file. */
interface Note {
  file?: string;
  classes: string[];
}

const classesOf = (modules: ModuleStyles[]): string[] =>
  modules
    .flatMap(({ calls }) => calls)
    .flatMap(({ slots, rules, isGlobal }) => {
      if (slots)
        return Object.values(slots).flatMap(slot =>
          Object.entries(slot).flatMap(([key, entry]) => (entry !== key && entry) || []),
        );
      return isGlobal ? [] : rules.flatMap(({ css }) => /(?:^|\{)\.([\w-]+)/.exec(css)?.[1] ?? []);
    });

function write(loader: Loader, note: Note): void {
  const name = createHash('sha256').update(`${note.file} ${loader.target}`).digest('hex').slice(0, 16);
  const file = path.resolve(loader.rootContext, loader.getOptions().classManifest, `${name}.json`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const temporary = `${file}.${crypto.randomUUID()}`;
  fs.writeFileSync(temporary, JSON.stringify({ ...note, classes: [...new Set(note.classes)] }));
  fs.renameSync(temporary, file);
}

export function noteScript(loader: Loader, file: string, styles: ModuleStyles[]): void {
  if (styles.length > 0) write(loader, { file, classes: classesOf(styles) });
}

export const noteSheet = (loader: Loader, modules: ModuleStyles[]): void =>
  write(loader, { classes: classesOf(modules) });

const textsUnder = (folder: string, ending: string): string[] =>
  filesUnder(folder).flatMap(name => (name.endsWith(ending) ? fs.readFileSync(path.join(folder, name), 'utf8') : []));

const wordsIn = (texts: string[], pattern: RegExp): Set<string> =>
  new Set(texts.flatMap(text => text.match(pattern) ?? []));

/** Throws if a built script has a class whose rule is nowhere, and warns if Lightning CSS has changed one. */
export function checkClassManifest(
  classManifest: string,
  { projectDir, distDir }: { projectDir: string; distDir: string },
): void {
  const notes = textsUnder(path.resolve(projectDir, classManifest), '.json').map(text => JSON.parse(text) as Note);
  const sheets = textsUnder(path.join(distDir, 'static'), '.css');
  const lowered = loweredIn(sheets.join(''));
  const changed = notes.find(({ file, classes }) => file && classes.some(name => lowered.has(`.${name}`)));
  if (changed)
    console.warn(
      `burin: ${formatDiagnostic(loweredWarning({ file: changed.file!, line: 1, column: 1 }, KEEP_DIRECTION), projectDir)}`,
    );

  const inSheet = wordsIn(sheets, /(?<=\.)[\w-]+/g);
  // A minifier drops a rule that can have no effect.
  for (const { file, classes } of notes) if (!file) for (const name of classes) inSheet.add(name);

  const strayBy = new Map<string, (name: string) => boolean>();
  function isStrayIn(output: string, name: string): boolean {
    if (!strayBy.has(output)) {
      const scripts = textsUnder(path.join(distDir, output), '.js');
      const [used, defined] = [
        wordsIn(scripts, /(?<=["'`])[\w-]+(?=["'` ])/g),
        wordsIn(scripts, /(?<=["'`{}]\.)[\w-]+/g),
      ];
      strayBy.set(output, item => used.has(item) && !defined.has(item));
    }
    return strayBy.get(output)!(name);
  }
  // A server's bundle may hold all of a package that is CommonJS there, used or not.
  const lost = notes.flatMap(({ file, classes }) => {
    const name =
      file &&
      classes.find(
        item => !inSheet.has(item) && (isStrayIn('static', item) || (!isInstalled(file) && isStrayIn('server', item))),
      );
    return name ? [[file, name] as const] : [];
  });
  if (lost.length === 0) return;
  const errors = [...new Map(lost)].map(([file, name]) =>
    diagnostic('error', {
      code: 'unwalked',
      place: { file, line: 1, column: 1 },
      summary: `The build has this file's class \`${name}\`, but the sheet has no rule for it.`,
      hint: "If burin can't follow the import that leads here, list the file in `include`. If the value differs between the server and the browser, or the rules are for no page, put `// burin-ignore` before the call.",
    }),
  );
  throw new BurinError(errors, projectDir);
}
