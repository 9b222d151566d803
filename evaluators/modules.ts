import type { Node } from '@babel/types';
import path from 'node:path';
import { describeError, failed, Failure } from '../src/diagnostics/index.js';
import {
  checkSize,
  isInstalled,
  ModuleIndex,
  needWholeTree,
  parse,
  type Parse,
  type Files,
  type Parsed,
  type Source,
} from '../src/modules/index.js';
import { outline } from './analysis/outline.js';
import { effectiveOptions, parseWith, transformWith, type BabelOptions } from './babel.js';
import type { Dialect, InteropRule, Module } from './model.js';
import { actionPicker, type Action, type EvalRule, type Evaluator } from './rules.js';

export interface ModuleSettings {
  dialect: Dialect;
  babelOptions: BabelOptions;
  rules: EvalRule[];
  /** Where the modules that rules name are looked for. */
  root: string;
  interop?: InteropRule;
}

export const isCode = (file: string): boolean => /^(\.[cm]?[jt]sx?|\.es6)?$/.test(path.extname(file));

function parsesAsJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Makes modules of files, under the user's rules and Babel options. */
export class Modules {
  /** The tree of the code that is evaluated, which is what the user's Babel plugins make of a file. */
  readonly parsePrepared = this.parser((file, text) => this.prepare(file, text).ast);
  /** The tree of a file as it is written. */
  readonly parse = this.parser((file, text) =>
    this.userBabel ? parseWith(file, text, this.userBabel) : parse(file, text),
  );
  readonly index = new ModuleIndex({ parse: this.parsePrepared });
  private readonly actionFor: (file: string) => Action;
  private readonly userBabel: BabelOptions | undefined;

  constructor(
    readonly files: Files,
    readonly settings: ModuleSettings,
  ) {
    this.actionFor = actionPicker(settings.rules, settings.root);
    this.userBabel = effectiveOptions(settings.babelOptions);
  }

  private parser(read: Parse): Parse {
    return Object.assign(read, { isCustomFor: (file: string) => !!this.userBabel && !isInstalled(file) });
  }

  /** The code to evaluate for a file: what the user's Babel plugins make of it, if there are any. */
  prepare(file: string, text: string): Parsed {
    return this.prepareTree({ file, text, ast: (isInstalled(file) ? parse : this.parse)(file, text) });
  }

  /** The same, for a file that has been parsed. */
  prepareTree(parsed: Parsed, trackedNodes?: Node[]): Parsed {
    if (!this.userBabel || isInstalled(parsed.file)) return parsed;
    needWholeTree(parsed);
    return transformWith(parsed, this.userBabel, trackedNodes ?? this.settings.dialect.trackedNodes?.(parsed) ?? []);
  }

  /** Undefined for a file that is neither code, JSON nor an asset. `only` is asked for only by a user's evaluator. */
  load(file: string, query: string, source: Source, only: () => string[] | null): Module | undefined {
    const known = !query && source.derived.get('module');
    if (known) return known as Module;
    const { dialect } = this.settings;
    const action = this.actionFor(file);
    const asset = dialect.asset(file, query);
    if (asset !== undefined) return source.derive(`asset${query}`, () => this.synthetic(file, JSON.stringify(asset)));
    const isAsText = /[?&](raw|url)\b/.test(query);
    // A plugin or loader may have made a script of a JSON file.
    const isJson = path.extname(file) === '.json';
    if (isJson && !isAsText && (source.written === undefined || parsesAsJson(source.text)))
      return source.derive('module', () => this.json(file, source.text));
    if (typeof action === 'function') {
      const names = only();
      return source.derive(`evaluated ${names}`, () => this.evaluated(action, file, source.text, names));
    }
    if (!(isCode(file) || isJson) || /[?&](raw|url|inline|worker)\b/.test(query)) return undefined;
    return source.derive('module', () => {
      checkSize(file, source.size);
      const module = outline(this.prepare(file, source.text), dialect);
      module.written = source.written;
      module.whole = action === 'ignore' && module.format === 'commonjs';
      return module;
    });
  }

  hasEvaluator(file: string): boolean {
    return typeof this.actionFor(file) === 'function';
  }

  /** False only if the module, which another re-exports whole, can't have the name. */
  mayExport(file: string, source: Source, name: string): boolean {
    if (!this.isIndexed(file) || (!!this.userBabel && !isInstalled(file)) || source.bytes.includes(name)) return true;
    const { isEsm, isPartial, starExports } = this.index.recordOf({ file, source });
    // CommonJS has only the names in its text if it was compiled from an ES module, and computes none.
    const isClosed =
      isEsm || source.derive('closed', () => source.text.includes('__esModule') && !source.text.includes('exports['));
    return !isClosed || !!isPartial || starExports.length > 0;
  }

  /** Whether the index knows what the file exports. */
  isIndexed(file: string): boolean {
    return isCode(file) && !this.hasEvaluator(file);
  }

  /** A module whose `module.exports` is the given expression. */
  synthetic(file: string, expression: string): Module {
    const text = `module.exports = ${expression};`;
    const dialect: Dialect = { ...this.settings.dialect, substitutes: () => new Map<Node, string>(), literal: v => v };
    return Object.assign(outline({ file, text, ast: parse('synthetic.js', text) }, dialect), { whole: true });
  }

  private json(file: string, text: string): Module {
    checkSize(file, text.length);
    let value: unknown;
    try {
      value = JSON.parse(text, (_key, item: unknown) =>
        typeof item === 'string' ? this.settings.dialect.literal(item, file) : item,
      );
    } catch (error) {
      const { message } = error as Error;
      const start = Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
      const description = text.includes('\0')
        ? 'it is not saved as UTF-8'
        : message.replace(/ in JSON at .*|, ["'.][^]*/, '');
      throw failed('json', description).at({ file, text, start, end: start + 1 });
    }
    return this.synthetic(file, `JSON.parse(${JSON.stringify(JSON.stringify(value))})`);
  }

  private evaluated(evaluator: Evaluator, file: string, source: string, only: string[] | null): Module {
    const { babelOptions, rules, dialect } = this.settings;
    const place = { file, text: source, start: 0, end: 0 };
    let text: unknown;
    try {
      [text] = evaluator(file, { babelOptions, rules, evaluate: true, displayName: false }, source, only);
    } catch (error) {
      throw error instanceof Failure ? error : failed('evaluator-failed', describeError(error)).at(place);
    }
    if (typeof text !== 'string') throw failed('evaluator-failed', 'its evaluator returned no code').at(place);
    return Object.assign(outline({ file, text, ast: parse(file, text) }, dialect), { whole: true });
  }
}
