import type { VariantTable } from '../compiler/classes.js';
import { mergeClasses } from './merge-classes.js';
import type { Style } from './style-types.js';

/** A variant whose values are `true` and `false` takes a boolean. */
type Choice<Values> = keyof Values extends infer Value
  ? Value extends 'true' | 'false'
    ? boolean
    : Value extends `${infer N extends number}`
      ? N | Value
      : Value
  : never;

/** `& {}` makes TypeScript write the props out, so that a library's declarations need not name this type. */
export type Selection<Variants> = { [Name in keyof Variants]?: Choice<Variants[Name]> | undefined } & {};

type Compound<Variants> = { [Name in keyof Variants]?: Choice<Variants[Name]> | Choice<Variants[Name]>[] } & {
  style: Style;
};

/** Keeps a misspelt default or condition from being inferred as one more variant. */
type Fixed<T> = [T][T extends unknown ? 0 : never];

export interface VariantsConfig<Variants> {
  base?: Style;
  /** For each prop, a style for each of its values. A later variant wins over an earlier one. */
  variants?: { [Name in keyof Variants]: { [Value in keyof Variants[Name]]: Style } };
  /** Styles that apply when all of their conditions hold. They win over the variants. */
  compoundVariants?: Compound<Fixed<Variants>>[];
  defaultVariants?: Selection<Fixed<Variants>>;
}

/** The props of a function that `makeVariants` made. */
export type VariantProps<T> = T extends (props?: infer Props) => string ? NonNullable<Props> : never;

/** What a compiled `makeVariants` calls. A variant with no value and no default counts as `false`. */
export const __variants =
  (classes: Record<string, string>, { names, compounds, defaults }: VariantTable) =>
  (props?: Record<string, unknown>): string => {
    const valueOf = (name: string): string => `${props?.[name] ?? defaults[name] ?? false}`;
    const holds = (conditions: Record<string, string[]>): boolean =>
      Object.keys(conditions).every(name => conditions[name].includes(valueOf(name)));
    return mergeClasses(
      classes.base,
      ...names.map(name => classes[`${name}=${valueOf(name)}`]),
      ...compounds.map((conditions, index) => holds(conditions) && classes[`compound ${index}`]),
    );
  };
