import { toBuckets } from '../compiler/buckets.js';
import { describeSlot } from '../compiler/class-strings.js';
import { compileClasses, readVariants } from '../compiler/classes.js';
import { compileNamedKeyframes, compileVariable, type VariableOptions } from '../compiler/named-rules.js';
import type { CompileOptions } from '../compiler/options.js';
import { __classRules, __namedRules } from './default-renderer.js';
import { shared } from './sequences.js';
import type { Keyframes, Style } from './style-types.js';
import { __variants, type Selection, type VariantsConfig } from './variants.js';
import { reportProblem } from './warnings.js';

// The functions that need no hook, as they work where no build has compiled them, such as in a test.

const options = (): CompileOptions => ({
  salt: '',
  report: process.env.NODE_ENV === 'production' ? () => {} : reportProblem,
});

/** Atomic styles by slot, as class strings that work in server components too. They are not mirrored. */
export function makeClasses<Slot extends string | number>(styles: Record<Slot, Style>): Record<Slot, string> {
  const { slots, rules } = compileClasses(styles, options());
  const classes = Object.fromEntries(Object.entries(slots).map(([name, slot]) => [name, describeSlot(slot)]));
  return __classRules(classes, toBuckets(rules)) as Record<Slot, string>;
}

/** A function from a component's props to its classes. The result merges like a slot. */
export function makeVariants<Variants = Record<never, never>>(
  config: VariantsConfig<Variants>,
): (props?: Selection<Variants>) => string {
  const { slots, table } = readVariants(config, options(), (path, summary) => {
    if (process.env.NODE_ENV !== 'production') console.error(`burin: ${path.join(' > ')}: ${summary}`);
  });
  return __variants(makeClasses(slots as Record<string, Style>), table);
}

/** The name of an animation, for `animationName` or `animation`. */
export function keyframes(frames: Keyframes): string;
export function keyframes(strings: TemplateStringsArray, ...values: (string | number)[]): string;
export function keyframes(frames: Keyframes | TemplateStringsArray, ...values: unknown[]): string {
  const given = Array.isArray(frames) ? String.raw(frames as unknown as TemplateStringsArray, ...values) : frames;
  const { text, rules } = compileNamedKeyframes(given, '', options());
  return __namedRules(text, toBuckets(rules));
}

/** A CSS variable with a name of its own. Use it as a value, as a key, or with `assignVars`. */
export function makeVar(definition: VariableOptions = {}): `var(--${string})` {
  const name = `v${++shared('burin.variables', { count: 0 }).count}`;
  const { text, rules } = compileVariable(`--${name}`, definition, options());
  return __namedRules(`var(--${name}${text})` as const, toBuckets(rules));
}
