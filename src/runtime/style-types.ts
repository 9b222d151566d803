import type * as CSS from 'csstype';
import type { RESET } from '../compiler/declaration.js';

/** No unit is ever added to a number, so 0 is the only one that can be a length. */
type Length = string | 0;

/** One value, or fallbacks with the preferred one last. */
type OrFallbacks<T> = T | readonly NonNullable<T>[];

export type Properties = Omit<CSS.Properties<Length>, 'animationName'>;

/** A value that is not mirrored for right-to-left text. */
type Unflipped = `${string}/* @noflip */`;

type Declarations = { [Name in keyof Properties]?: OrFallbacks<Properties[Name] | Unflipped> | typeof RESET };

type AnyValue = OrFallbacks<string | number | undefined>;

/** The frames of one animation, by offset: `from`, `to` or percentages. */
export type Keyframes = Record<string, Declarations & { [name: `--${string}`]: AnyValue }>;

type Animated = {
  /** The name of an animation, or the keyframes of one or several. */
  animationName?: string | Keyframes | Keyframes[];
};

/** Atomic classes can't merge these. Use `shorthands`, or the longhands. */
type RefusedShorthand =
  'all' | `border${'Color' | 'Style' | 'Width'}` | `border${'Block' | 'Inline'}${'' | 'Start' | 'End'}`;

type SlotDeclarations = Omit<Declarations, RefusedShorthand> & { [Name in RefusedShorthand]?: never };

/*
 * Each style type is a union. The member with an index signature takes selectors, at-rules, custom properties and
 * computed keys; the one without takes values typed by an interface, which never match an index signature.
 */
type KnownSlotKeys = SlotDeclarations & Animated & { [Pseudo in CSS.Pseudos]?: Style };
type KnownResetKeys = Declarations & Animated & { [Pseudo in CSS.Pseudos]?: ResetStyle };

/** One slot of `makeStyles`: declarations, and further styles under selectors and at-rules. */
export type Style = KnownSlotKeys | (KnownSlotKeys & { [key: string]: Style | AnyValue | Keyframes | Keyframes[] });

/** The argument of `makeResetStyles`, where every shorthand is allowed. */
export type ResetStyle =
  KnownResetKeys | (KnownResetKeys & { [key: string]: ResetStyle | AnyValue | Keyframes | Keyframes[] });

// `any` is the only index signature that a value typed by an interface matches.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type StaticBlock = Declarations & Record<string, any>;

/** Global CSS, as text or as blocks by selector or at-rule. An array repeats its key, as for several `@font-face`. */
export type StaticStyles = string | Record<string, StaticBlock | StaticBlock[]>;
