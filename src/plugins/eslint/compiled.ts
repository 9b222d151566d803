import fs from 'node:fs';
import type { Rule } from 'eslint';
import { Builder, SHARED_OPTIONS, SHEET_OPTIONS, type Input, type Options, type Result } from '../../builder/index.js';
import { checkOptions } from '../../diagnostics/index.js';

export interface Compiled {
  builder: Builder;
  /** The linted file, as the resolver names it. */
  file: string;
  input: Input;
  /** Undefined for a file with no style call. */
  result?: Result;
}

const NO_OPTIONS = {};
/** ESLint keeps its config's objects for as long as that stays the same. */
const builders = new WeakMap<object, Map<string, Builder>>();
const results = new WeakMap<object, Compiled>();

const realPath = (file: string): string => (fs.existsSync(file) ? fs.realpathSync(file) : file);

function builderFor({ settings, cwd }: Rule.RuleContext): Builder {
  const options = (settings.burin ?? NO_OPTIONS) as Options;
  const known = builders.get(options)?.get(cwd);
  if (known) return known;
  // So that the object which a build's plugin is given can be given here too.
  checkOptions(options, { ...SHARED_OPTIONS, ...SHEET_OPTIONS, compact() {}, extract() {}, include() {} });
  const definitions = new Map([['process.env.NODE_ENV', '"production"']]);
  const builder = new Builder(options, { root: realPath(cwd), definitions });
  builders.set(options, (builders.get(options) ?? new Map()).set(cwd, builder));
  return builder;
}

/** Compiles the text in the editor, once for all rules, against the other files as they now are on disk. */
export function compiled(context: Rule.RuleContext): Compiled {
  const { sourceCode, filename } = context;
  if (results.has(sourceCode)) return results.get(sourceCode)!;
  const builder = builderFor(context);
  builder.invalidate();
  const input = { file: realPath(filename), text: sourceCode.text };
  const target = { extract: true, editsTree: true };
  const isWanted = /\.[cm]?[jt]sx?$/.test(filename) && builder.wants(input, target);
  const own = { builder, file: input.file, input, result: isWanted ? builder.compileSync(input, target) : undefined };
  return results.set(sourceCode, own).get(sourceCode)!;
}
