import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { filesUnder, type Production } from '../../builder/index.js';
import { BurinError, diagnostic, formatDiagnostic } from '../../diagnostics/index.js';
import { allTokens, isInstalled, Memo, tokensOf } from '../../modules/index.js';
import { loweredIn, loweredWarning, type ModuleStyles } from '../../stylesheet/index.js';
import type { Loader } from './session.js';

/*
 * The walk can miss a module that the bundler finds, whose classes would then have no rules. So the loaders note what
 * they did, beside the bundler's cache, which may spare them the next run, and the notes are compared with the output.
 */

const KEEP_DIRECTION =
  "Set `experimental.lightningCssFeatures` to `{ exclude: ['dir-selector', 'logical-properties'] }`.";

/** Stylesheet entries omit `file`. */
interface Note {
  file?: string;
  classes: string[];
  summary?: string;
}

const classesOf = (modules: ModuleStyles[], production?: Production): string[] =>
  modules
    .flatMap(({ calls }) => calls)
    .flatMap(({ slots, rules, isGlobal }) => {
      if (slots)
        return Object.values(slots).flatMap(slot =>
          Object.entries(slot).flatMap(([key, entry]) => (entry !== key && entry) || []),
        );
      return isGlobal ? [] : rules.flatMap(({ css }) => /(?:^|\{)\.([\w-]+)/.exec(css)?.[1] ?? []);
    })
    .map(name => production?.classOf(name) ?? name);

function write(loader: Loader, note: Note): void {
  const name = createHash('sha256').update(`${note.file} ${loader.target}`).digest('hex').slice(0, 16);
  const file = path.resolve(loader.rootContext, loader.getOptions().classManifest, `${name}.json`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const temporary = `${file}.${crypto.randomUUID()}`;
  fs.writeFileSync(temporary, JSON.stringify({ ...note, classes: [...new Set(note.classes)] }));
  fs.renameSync(temporary, file);
}

export function noteScript(loader: Loader, file: string, styles: ModuleStyles[], production?: Production): void {
  if (styles.length > 0) write(loader, { file, classes: classesOf(styles, production) });
}

export const noteSheet = (loader: Loader, modules: ModuleStyles[], summary?: string, production?: Production): void =>
  write(loader, { classes: classesOf(modules, production), summary });

const textsUnder = (folder: string, ending: string): string[] =>
  filesUnder(folder).flatMap(name => (name.endsWith(ending) ? fs.readFileSync(path.join(folder, name), 'utf8') : []));

const IN_SELECTOR = /(?<=\.)[\w-]+/g;
const IN_CLASS_STRING = /(?<=["'`\s=,])[\w-]+(?=["'`\s\\,])/g;

/** A script's strings and templates, with their quotes. One that can't be read counts as a single string. */
function stringsIn(script: string): string[] {
  const tokens = tokensOf('output.js', script, { isDeep: true });
  if (!tokens) return [script];
  const strings: string[] = [];
  for (const [{ type, start, end }] of allTokens(tokens))
    if (type === 'string' || type === 'template') strings.push(script.slice(start, end));
  return strings;
}

const wordsIn = (texts: string[], pattern: RegExp): Set<string> =>
  new Set(texts.flatMap(text => text.match(pattern) ?? []));

/** Throws if a built script has a class whose rule is nowhere, warns if Lightning CSS has changed one, and prints the summary. */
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

  const inSheet = wordsIn(sheets, IN_SELECTOR);
  // A minifier drops a rule that can have no effect.
  for (const { file, classes } of notes) if (!file) for (const name of classes) inSheet.add(name);

  const scriptsBy = new Memo((output: string) => textsUnder(path.join(distDir, output), '.js'));
  const stringsBy = new Memo(stringsIn);
  /** Whether a script has the class in a class string, and none has a rule for it. */
  function isStrayIn(output: string, name: string): boolean {
    const strings = scriptsBy.of(output).flatMap(script => (script.includes(name) ? stringsBy.of(script) : []));
    const mentions = strings.filter(string => string.includes(name));
    return wordsIn(mentions, IN_CLASS_STRING).has(name) && !wordsIn(mentions, IN_SELECTOR).has(name);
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
  const { summary } = notes.find(note => note.summary) ?? {};
  if (lost.length === 0) return void (summary && console.log(`burin: ${summary}`));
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
