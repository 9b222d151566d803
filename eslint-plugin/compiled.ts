import fs from 'node:fs';
import type { Rule } from 'eslint';
import { Builder, checkOptions, SHARED_OPTIONS, SHEET_OPTIONS, type Options, type Result } from '../src/build/index.js';

export interface Compiled {
  builder: Builder;
  /** The linted file, as the resolver names it. */
  file: string;
  /** Undefined for a file with no style call. */
  result?: Result;
}

const NO_OPTIONS = {};
/** ESLint keeps its config's objects for as long as that stays the same. */
const builders = new WeakMap<object, Map<string, Builder>>();
const results = new WeakMap<object, Compiled>();

function builderFor({ settings, cwd }: Rule.RuleContext): Builder {
  const options = (settings.burin ?? NO_OPTIONS) as Options;
  // So that the object which a build's plugin is given can be given here too.
  checkOptions(options, { ...SHARED_OPTIONS, ...SHEET_OPTIONS, extract() {}, include() {} });
  const byFolder = builders.get(options) ?? builders.set(options, new Map()).get(options)!;
  const definitions = new Map([['process.env.NODE_ENV', '"production"']]);
  return (
    byFolder.get(cwd) ??
    byFolder
      .set(cwd, new Builder(options, { root: fs.existsSync(cwd) ? fs.realpathSync(cwd) : cwd, definitions }))
      .get(cwd)!
  );
}

/** Compiles the text in the editor, once for all rules, against the other files as they now are on disk. */
export function compiled(context: Rule.RuleContext): Compiled {
  const { sourceCode, filename } = context;
  if (results.has(sourceCode)) return results.get(sourceCode)!;
  const builder = builderFor(context);
  builder.invalidate();
  const input = { file: fs.existsSync(filename) ? fs.realpathSync(filename) : filename, text: sourceCode.text };
  const target = { extract: true, editsTree: true };
  const isWanted = /\.[cm]?[jt]sx?$/.test(filename) && builder.wants(input, target);
  const own = { builder, file: input.file, result: isWanted ? builder.compileSync(input, target) : undefined };
  return results.set(sourceCode, own).get(sourceCode)!;
}
