import type { PluginItem, TransformOptions } from '@babel/core';
import type { File, Node } from '@babel/types';
import { failed } from '../src/diagnostics/index.js';
import { checkSize, isTypeScript, mayHaveJsx, parse, tokensOf, type Parsed } from '../src/modules/index.js';
import { assignedFields, fieldDecorators, PARAMETER, parameterDecorators } from './class-plugins.js';
import { keepTags, mark, unmark } from './tracked-nodes.js';
import type { ClassSettings } from './model.js';

// Babel has no types of its own, so a public type can't name them. An evaluator must be able to hand these to Babel.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Items = any[];

export interface BabelOptions {
  plugins?: Items;
  presets?: Items;
}

/** Loading Babel takes longer than most builds spend evaluating, so nothing here runs on the usual path. */
const babel = (): typeof import('@babel/core') => require('@babel/core') as typeof import('@babel/core');

const ISOLATED: TransformOptions = {
  configFile: false,
  babelrc: false,
  browserslistConfigFile: false,
  retainLines: true,
  compact: false,
  highlightCode: false,
  caller: { name: 'burin', supportsStaticESM: true },
};

/** Presets that only do what the evaluator does by itself. */
function isRedundant(item: PluginItem): boolean {
  const target: unknown = Array.isArray(item) ? item[0] : item;
  if (typeof target === 'string') return /(^|@babel[\\/])(preset-)?(typescript|react)($|[\\/])/.test(target);
  return Object.values(require.cache).some(
    loaded =>
      /[\\/]preset-(typescript|react)[\\/]lib[\\/]index\.js$/.test(loaded?.filename ?? '') &&
      (target === loaded!.exports || target === (loaded!.exports as { default?: unknown }).default),
  );
}

/** The part of a user's `babelOptions` that makes a difference, if any does. */
export function effectiveOptions({ plugins = [], presets = [] }: BabelOptions): BabelOptions | undefined {
  const needed = presets.filter(preset => !isRedundant(preset));
  return plugins.length + needed.length > 0 ? { plugins, presets: needed } : undefined;
}

function withUserOptions<T>(file: string, text: string, options: BabelOptions, run: (all: TransformOptions) => T): T {
  checkSize(file, text.length);
  const typescript = isTypeScript(file) ? [[require.resolve('@babel/preset-typescript'), KEEP_IMPORTS]] : [];
  try {
    return run({
      ...ISOLATED,
      filename: file,
      sourceType: 'unambiguous',
      parserOpts: { plugins: mayHaveJsx(file) ? ['jsx'] : [] },
      plugins: options.plugins,
      presets: [...(options.presets ?? []), ...typescript],
    });
  } catch (thrown) {
    const { message, pos } = thrown as Error & { pos?: number };
    const description = message.split('\n')[0].replace(`${file}: `, '');
    const place = { file, text, start: pos ?? 0, end: (pos ?? 0) + 1 };
    throw failed(pos === undefined ? 'evaluator-failed' : 'syntax', description).at(place);
  }
}

const KEEP_IMPORTS = { onlyRemoveTypeImports: true, allowDeclareFields: true };

/** Parses text as it is written, with whatever syntax the user's plugins add. */
export function parseWith(file: string, text: string, options: BabelOptions): File {
  return withUserOptions(file, text, options, all => babel().parseSync(text, all) as File);
}

/** Runs the user's plugins, and parses what they give. */
export function transformWith(parsed: Parsed, options: BabelOptions, trackedNodes: Node[]): Parsed {
  const { file } = parsed;
  const input = mark(parsed.text, trackedNodes);
  const plugins = [...(options.plugins ?? []), ...(trackedNodes.length > 0 ? [keepTags(trackedNodes)] : [])];
  const output = withUserOptions(file, input, { ...options, plugins }, all => babel().transformSync(input, all)!.code!);
  if (trackedNodes.length === 0) return { file, text: output, ast: parse(file, output) };
  const { text, spans } = unmark(output, parse(file, output), trackedNodes);
  return { file, text, ast: parse(file, text), source: { parsed, spans } };
}

/** Babel ends a module that has no other export with `export {}`. */
function withoutEmptyExport(code: string): string {
  const keyword = tokensOf('unit.ts', code)?.find(({ start, end }) => code.slice(start, end) === 'export');
  return code.slice(0, keyword?.start);
}

/** Turns enums, namespaces, class modifiers and decorators into JavaScript, keeping lines in place. */
export function lower(code: string, { decorators, assignsFields }: Partial<ClassSettings>): string {
  const syntax = decorators === 'legacy' ? 'decorators-legacy' : 'decorators';
  const run = (source: string, options: TransformOptions): string =>
    babel().transformSync(source, {
      ...ISOLATED,
      filename: 'unit.ts',
      sourceType: 'script',
      parserOpts: { allowReturnOutsideFunction: true, plugins: decorators ? [syntax, 'decoratorAutoAccessors'] : [] },
      ...options,
    })!.code!;
  const typescript = [require.resolve('@babel/preset-typescript'), { allowDeclareFields: true }];
  const erased = run(code, {
    plugins: [
      ...(decorators === 'legacy' ? [parameterDecorators, fieldDecorators] : []),
      ...(assignsFields ? [assignedFields] : []),
    ],
    presets: [typescript],
    sourceType: code.includes('export') ? 'module' : 'script',
  });
  const script = withoutEmptyExport(erased);
  if (!decorators && !assignsFields) return script;
  const plugins: PluginItem[] = [
    ...(decorators ? [[require.resolve('@babel/plugin-proposal-decorators'), { version: decorators }]] : []),
    require.resolve('@babel/plugin-transform-class-static-block'),
    require.resolve('@babel/plugin-transform-class-properties'),
  ];
  return run(script, { plugins, assumptions: { setPublicClassFields: !!assignsFields } }).replaceAll(PARAMETER, '');
}

export function toCommonJs(file: string, code: string): string {
  const plugins = [require.resolve('@babel/plugin-transform-modules-commonjs')];
  return withUserOptions(file, code, { plugins }, all => babel().transformSync(code, all)!.code!);
}
