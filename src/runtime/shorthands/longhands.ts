import type { Properties } from '../style-types.js';

export type Property = keyof Properties;

/** Narrower than a style, with no `RESET` or readonly arrays, so that results also fit Griffel's types. */
type Declarations = { [Name in Property]?: Properties[Name] | NonNullable<Properties[Name]>[] };

/** What a property takes. */
export type ValueOf<Name extends Property> = NonNullable<Declarations[Name]>;

/** What a shorthand expands to. */
export type Longhands<Name extends Property> = Pick<Declarations, Name>;

/** Pairs the parts of a shorthand with values. The first is always set, and the others only if they are truthy. */
export function leading(shorthand: string, parts: string[], values: unknown[]): object {
  const entries = parts.map((part, i) => [shorthand + part, values[i]]);
  return Object.fromEntries(entries.filter(([, value], i) => !i || value));
}

/** Values that can't be expanded give no declarations. */
export function unexpanded(shorthand: string, values: unknown[]): Record<never, never> {
  if (process.env.NODE_ENV !== 'production') {
    console.error(
      `shorthands.${shorthand}(${JSON.stringify(values).slice(1, -1)}) is ignored: these values can't be split into ` +
        `longhands. Set \`${shorthand}\` itself, or each of its longhands.`,
    );
  }
  return {};
}
