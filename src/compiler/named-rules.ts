import hash from '@emotion/hash';
import { compileKeyframes } from './keyframes.js';
import { reporterFor, type CompileOptions } from './options.js';
import type { Rule } from './rule.js';
import { compileStatic } from './static.js';

/** A rule that styles refer to by a name, and the text that stands for it in a value. */
export interface Named {
  text: string;
  rules: Rule[];
}

export interface VariableOptions {
  /** The type of the value, such as `<length>`. It adds an `@property` rule, which lets the variable be animated. */
  syntax?: string;
  /** The value where nothing sets the variable. */
  initialValue?: string | number;
  /** Whether an element's children get its value. Default: true. */
  inherits?: boolean;
}

/** Neither kind of rule has a rank in the cascade, so both go into the bucket of keyframes. */
const ruleOf = (css: string): Rule => ({ css, bucket: 'k', priority: 0, condition: '', path: [] });

/** `frames` are an object or CSS text. Equal frames of one `owner` get one name. */
export function compileNamedKeyframes(frames: unknown, owner: string, options: CompileOptions): Named {
  const css =
    typeof frames === 'string'
      ? compileStatic(`@keyframes _{${frames}}`, options).rules.find(rule => rule.css.startsWith('@keyframes'))?.css
      : compileKeyframes(frames, '', [], reporterFor(options))[0]?.[0].css;
  const body = css?.slice(css.indexOf('{')) ?? '{}';
  const text = `k${hash(owner + body)}`;
  return { text, rules: [ruleOf(`@keyframes ${text}${body}`)] };
}

/** `text` is what follows the name in `var()`: a fallback, where no rule gives the initial value. */
export function compileVariable(name: string, definition: VariableOptions, options: CompileOptions): Named {
  const { syntax, initialValue, inherits = true } = definition;
  if (syntax === undefined && inherits)
    return { text: initialValue === undefined ? '' : `, ${initialValue}`, rules: [] };
  const descriptors = { syntax: JSON.stringify(syntax ?? '*'), inherits: String(inherits), initialValue };
  const { rules } = compileStatic({ [`@property ${name}`]: descriptors }, options);
  return { text: '', rules: rules.map(({ css }) => ruleOf(css)) };
}
