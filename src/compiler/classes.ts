import { isStyle, readArgument, readBlock, type Style } from './argument.js';
import { atomWithLogicalOrder } from './logical.js';
import { reporterFor, type CompileOptions } from './options.js';
import type { Report } from './problem.js';
import type { StylePath } from './rule.js';
import { compileSlots } from './slots.js';

/** Compiles the argument of `makeClasses`, which is not mirrored for right-to-left text. */
export function compileClasses(slots: object, options: CompileOptions): ReturnType<typeof compileSlots> {
  const { slots: classes, rules } = compileSlots(slots, {
    ...options,
    atomOf: (context, salt, ltr) => atomWithLogicalOrder(context, salt, ltr, ltr),
  });
  const isUsed = (name: string): boolean => rules.some(({ css, bucket }) => bucket !== 'k' && css.includes(name));
  return { slots: classes, rules: rules.filter(({ css, bucket }) => bucket !== 'k' || isUsed(/ (\w+)/.exec(css)![1])) };
}

/** What is left of a `makeVariants` call once its styles are slots. */
export interface VariantTable {
  names: string[];
  /** For each compound variant, the values that each of its variants may have. */
  compounds: Record<string, string[]>[];
  defaults: Record<string, string>;
}

export interface Variants {
  /** By the names that `__variants` looks up: `base`, `size=small` and `compound 0`. */
  slots: Record<string, unknown>;
  table: VariantTable;
  /** Where in the argument each slot was written. */
  paths: Record<string, StylePath>;
}

const KEYS = ['base', 'variants', 'compoundVariants', 'defaultVariants'];

/** Takes the argument of `makeVariants` apart. `onMistake` hears of each name that stands for nothing. */
export function readVariants(
  argument: unknown,
  options: CompileOptions,
  onMistake: (path: StylePath, summary: string, known: string[]) => void,
): Variants {
  const report: Report = reporterFor(options);
  const config = readArgument(argument, report);
  const found: Variants = { slots: {}, table: { names: [], compounds: [], defaults: {} }, paths: {} };
  const { slots, table, paths } = found;
  function add(name: string, style: unknown, path: StylePath): void {
    [slots[name], paths[name]] = [style, path];
  }
  for (const key in config) if (!KEYS.includes(key)) onMistake([key], `makeVariants() has no \`${key}\`.`, KEYS);

  add('base', config.base, ['base']);
  const choices = new Map<string, string[]>();
  for (const [name, values] of Object.entries(readBlock(config.variants, ['variants'], report))) {
    const styles = readBlock(values, ['variants', name], report);
    for (const value in styles) add(`${name}=${value}`, styles[value], ['variants', name, value]);
    choices.set(name, [...Object.keys(styles), ...('true' in styles || 'false' in styles ? ['true', 'false'] : [])]);
    table.names.push(name);
  }

  const readChoices = (given: Style, path: StylePath): [string, string[]][] =>
    Object.entries(given).flatMap(([name, value]): [string, string[]][] => {
      if (value == null) return [];
      const [known, values] = [choices.get(name), [value].flat().map(String)];
      const unknown = values.find(item => !known?.includes(item));
      if (!known) onMistake([...path, name], `There is no variant \`${name}\`.`, table.names);
      else if (unknown) onMistake([...path, name], `The variant \`${name}\` has no value \`${unknown}\`.`, known);
      return [[name, values]];
    });

  [config.compoundVariants ?? []].flat().forEach((item, index) => {
    const path = ['compoundVariants', String(index)];
    const { style, ...conditions } = readBlock(item, path, report);
    if (isStyle(item) && !('style' in item)) onMistake(path, 'This compound variant has no `style`.', ['style']);
    add(`compound ${index}`, style, [...path, 'style']);
    table.compounds.push(Object.fromEntries(readChoices(conditions, path)));
  });
  const defaults = readBlock(config.defaultVariants, ['defaultVariants'], report);
  for (const [name, [value]] of readChoices(defaults, ['defaultVariants'])) table.defaults[name] = value;
  return found;
}
