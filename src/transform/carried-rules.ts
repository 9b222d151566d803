import { compileNamedKeyframes, compileVariable, fromBuckets } from '../compiler/index.js';
import type { Buckets, CompileOptions, Named, Rule, VariableOptions } from '../compiler/index.js';

/*
 * A style that uses the result of `keyframes` or `makeVar` needs its rule, but the bundler may drop the module that made
 * it, once the name is written into the style. So while code is evaluated, the definition travels inside the string,
 * between two Unicode noncharacters, and each call that ends up with such a string gets a copy of the rule.
 */

export const CARRIED = '\uFDD3';
const WHOLE = /\uFDD3(\w+)\uFDD4/g;

export type Definition =
  { frames: unknown; owner: string } | { variable: string; options: VariableOptions } | { buckets: Buckets };

/** Code that gives the marked text for the definition that `code` gives. It has only characters that CSS leaves alone. */
export const carrying = (code: string): string =>
  `'\\uFDD3' + Array.from(JSON.stringify(${code}), char => char.codePointAt(0).toString(36)).join('_') + '\\uFDD4'`;

const decode = (text: string): Definition =>
  JSON.parse(
    text
      .split('_')
      .map(code => String.fromCodePoint(parseInt(code, 36)))
      .join(''),
  ) as Definition;

export function compileDefinition(definition: Definition, options: CompileOptions): Named {
  if ('frames' in definition) return compileNamedKeyframes(definition.frames, definition.owner, options);
  if ('variable' in definition) return compileVariable(definition.variable, definition.options, options);
  return { text: '', rules: fromBuckets(definition.buckets) };
}

/** Puts the final text in place of each definition, and adds its rules to `rules`. */
export function unpack(text: string, rules: Rule[], normalize: (definition: Definition) => Definition): string {
  return text.replace(WHOLE, (_, encoded: string) => {
    // The call that made it reports its problems.
    const named = compileDefinition(normalize(decode(encoded)), { salt: '', report() {} });
    for (const rule of named.rules)
      if (!rules.some(({ css }) => css === rule.css)) rules.push({ ...rule, path: undefined });
    return named.text;
  });
}
