import { MAX_DEPTH } from './argument.js';
import { RESET } from './declaration.js';
import type { Problem } from './problem.js';

interface ProblemDescription {
  /** What is wrong. */
  message: string;
  /** What to write instead. */
  hint: string;
  /** Whether a build should fail rather than warn. */
  fatal: boolean;
}

type Wording = (found: { key: string; path: readonly string[]; value: unknown }) => [message: string, hint: string];

const UNSAFE_HINT =
  'Close every quote, bracket and comment, and put any `;`, `{`, `}` or `//` that is part of the text inside quotes.';

function show(value: unknown): string {
  if (value === RESET) return 'RESET';
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? value.slice(0, 60) + '…' : value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'object' && value) return 'an object';
  return ['function', 'symbol', 'bigint'].includes(typeof value) ? `a ${typeof value}` : String(value);
}

function valueHint(value: unknown): string {
  if (value === RESET) return 'RESET works only as a whole value in makeStyles(). Elsewhere, write `unset`.';
  if (typeof value === 'boolean') return 'To leave it out on a condition, write `condition ? value : undefined`.';
  if (typeof value === 'function')
    return 'Call the function, or set a custom property at run time and read it with var().';
  if (typeof value === 'number') return 'Check the arithmetic that gives this number.';
  return 'Write a string, a number, or an array of those as fallbacks.';
}

function shorthandHint(property: string): string {
  if (property === 'all') return 'Set each property that you need, or move `all` to makeResetStyles().';
  const part = /Color|Style|Width/.exec(property)?.[0];
  if (part) {
    return `Write \`...shorthands.${property}(…)\`, or set borderTop${part}, borderRight${part}, borderBottom${part} and borderLeft${part}.`;
  }
  const side = /(Start|End)$/.test(property) ? property : `${property}Start`;
  const otherSide = side === property ? '' : `, and the same for ${property}End`;
  return `Set ${side}Width, ${side}Style and ${side}Color${otherSide}, or move it to makeResetStyles().`;
}

export const ancestorHint = 'For an ancestor, write `:global(.ancestor)`, with no `&` after it.';

function keyHint(key: string, path: readonly string[]): string {
  if (/^(from|to|[\d.]+%|animation)\s*(,|$)/.test(key) || path.some(step => /^@(-\w+-)?keyframes/.test(step))) {
    return 'Keyframes are the value of `animationName`, as in `animationName: { from: { … }, to: { … } }`.';
  }
  if (key.startsWith('@')) {
    return 'Only @media, @supports, @container, @layer, @scope and @starting-style can be nested. Put keyframes in `animationName`, and other at-rules in makeStaticStyles().';
  }
  if (key.includes('&')) return ancestorHint;
  return `For a selector, start with \`&\`, as in \`& ${key}\`. For a declaration, use a CSS property with a string or a number.`;
}

const ERRORS = {
  'bad-argument': ({ value }) => [
    `Expected an object of styles, but got ${show(value)}.`,
    'Pass an object. makeStaticStyles() also takes CSS text, or an array of objects and text.',
  ],
  'too-deep': () => [
    `These styles are nested more than ${MAX_DEPTH} levels deep.`,
    'Look for an object that contains itself, and remove that reference.',
  ],
  'unsafe-key': ({ key }) => [`The key ${show(key)} would spill into other CSS rules.`, UNSAFE_HINT],
  'unsafe-value': ({ value }) => [
    `${show(value)} would spill into other CSS rules.`,
    `${UNSAFE_HINT} Give each declaration its own key, inside a rule.`,
  ],
} satisfies Record<string, Wording>;

const WARNINGS = {
  'not-object': ({ key, value, path }) => [
    `\`${key}\` is ignored: it needs an object of styles, but got ${show(value)}.`,
    typeof value === 'boolean'
      ? valueHint(value)
      : path.length === 1 && /^[a-z]/i.test(key)
        ? `Declarations go inside a slot, as in \`{ root: { ${key}: ${show(value)} } }\`.`
        : "Write an object, such as `{ color: 'red' }`.",
  ],
  'unknown-key': ({ key, path }) => [
    `\`${key}\` is ignored: it isn't a declaration, a selector or a supported at-rule.`,
    keyHint(key, path),
  ],
  'bad-value': ({ key, value }) => [
    `\`${key}\` is ignored: ${show(value)} can't be a CSS value here.`,
    valueHint(value),
  ],
  'empty-array': ({ key }) => [
    `\`${key}\` is ignored: its array has no values.`,
    'Add a value, or remove the property.',
  ],
  'mixed-fallbacks': ({ key }) => [
    `\`${key}\` is ignored: its fallbacks would set different properties in right-to-left text.`,
    'Put /* @noflip */ on all of the values or on none.',
  ],
  'refused-shorthand': ({ key }) => [
    `\`${key}\` is ignored: makeStyles() can't merge this shorthand.`,
    shorthandHint(key),
  ],
  'bad-scope': ({ key }) => [
    `\`${key}\` is ignored: the styled element is always the scope's root, and scopes can't be nested.`,
    'Write a single `@scope to (selector)`.',
  ],
  'nested-container': ({ key }) => [
    `\`${key}\` replaces the @container around it, whose condition is ignored.`,
    'Join the conditions with `and` in one @container, or nest them in makeResetStyles().',
  ],
} satisfies Record<string, Wording>;

export type ProblemCode = keyof typeof ERRORS | keyof typeof WARNINGS;

export function describeProblem({ code, path, value }: Problem): ProblemDescription {
  const key = path.findLast(step => !/^\d+$/.test(step)) ?? path.at(-1) ?? '';
  const [message, hint] = { ...ERRORS, ...WARNINGS }[code]({ key, path, value });
  return { message, hint, fatal: code in ERRORS };
}
