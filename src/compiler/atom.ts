import hash from '@emotion/hash';
import type { Context } from './context.js';
import { declarationSource, hyphenate, type Declaration } from './declaration.js';
import { attachToParent } from './nesting.js';
import { withPrefixes } from './prefixes.js';
import type { ClassMap } from './rule.js';
import { longhandsOf, priorityOf } from './shorthands.js';
import { isGroupingRule, parse, print, type CssNode } from './stylesheet.js';

/** One compiled declaration: what it adds to its slot, and its rules. */
export interface Atom {
  key: string;
  classes: ClassMap[string];
  /** The keys of a shorthand's longhands. */
  clears: string[];
  css: string[];
  priority: number;
}

/** Text that stylis would leave as it is. Most declarations are like this, and skip the parser. */
const PLAIN_DECLARATION = /^[\w-]+:[\w#%.()-]+( [\w#%.()-]+)*$/;
const PLAIN_SELECTOR = /^(?!.*(:plac|:read-))[\w:.-]*$/;

export function propertyKey(context: Context, property: string): string {
  const key = hash(context.hashed + property);
  return key < 'a' ? 'ABCDEFGHIJ'[+key[0]] + key.slice(1) : key;
}

function ruleSource({ selectors, conditions }: Context, className: string, declaration: Declaration): string {
  const body = selectors.reduceRight(
    (inner, selector) => `${attachToParent(selector)}{${inner}}`,
    declarationSource(declaration, ': '),
  );
  return conditions.scope ? `@scope (.${className}) ${conditions.scope}{:scope{${body}}}` : `.${className}{${body}}`;
}

/** Inside an at-rule, the format puts the twins in the order of their selectors. */
function sortTwins(node: CssNode): void {
  if (isGroupingRule(node)) node.children.sort((a, b) => (a.props[0] > b.props[0] ? 1 : -1)).forEach(sortTwins);
}

function printAtom(context: Context, classNames: string[], twins: Declaration[]): string[] {
  const { selectors, conditions } = context;
  const selector = selectors.join('');
  if (
    selector === context.hashed &&
    PLAIN_SELECTOR.test(selector) &&
    twins.every(({ property, values }) => PLAIN_DECLARATION.test(`${property}:${values}`))
  ) {
    return twins.map(
      ({ property, values }, i) => `.${classNames[i]}${selector}{${withPrefixes(hyphenate(property), `${values}`)}}`,
    );
  }

  let source = twins.map((twin, i) => ruleSource(context, classNames[i], twin)).join('');
  for (const name of ['starting-style', 'media', 'layer', 'supports', 'container'] as const) {
    if (conditions[name]) source = `@${name} ${conditions[name]}{${source}}`;
  }
  return parse(source).flatMap(node => {
    sortTwins(node);
    // Precompiled libraries have only the two prefixed forms of a lone ::placeholder, which cover every browser.
    return print(node).slice(0, node.props[1] ? undefined : 2);
  });
}

export function compileAtom(context: Context, salt: string, ltr: Declaration, rtl: Declaration): Atom {
  const twins = ltr === rtl ? [ltr] : [ltr, rtl];
  const classNames = twins.map(
    ({ property, values }) => 'f' + hash(salt + context.hashed + property + values.join(';').trim()),
  );
  const longhands = longhandsOf(ltr.property);
  return {
    key: propertyKey(context, ltr.property),
    classes: ltr === rtl ? classNames[0] : (classNames as [string, string]),
    clears: longhands.map(longhand => propertyKey(context, longhand)),
    css: printAtom(context, classNames, twins),
    // A starting style has an effect only if it follows the rule that the transition leads to.
    priority: priorityOf(longhands) + (context.conditions['starting-style'] ? 3 : 0),
  };
}
