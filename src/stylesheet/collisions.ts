import { propertyOf, type Block } from './blocks.js';
import type { Cascade, CascadeRule } from './cascade.js';

interface Collision {
  /** Two declarations share a class, or two properties share a key. */
  kind: 'class' | 'key';
  name: string;
  rules: [CascadeRule, CascadeRule];
}

/** Leaves out what differs between two compilers' output for one style: spaces and vendor prefixes. */
const contextOf = ({ atRules, selector }: Block, name: string): string =>
  `${atRules}${selector}`.replaceAll(name, '').replace(/\s+|-(webkit-input|moz|ms-input)-/g, '');

export function findCollisions({ rules }: Cascade): Collision[] {
  const collisions = new Map<string, Collision>();
  const seen = new Map<string, [meaning: string, CascadeRule]>();
  const note = (kind: Collision['kind'], name: string, meaning: string, rule: CascadeRule): void => {
    const [known, first] = seen.get(kind + name) ?? [];
    if (!first) seen.set(kind + name, [meaning, rule]);
    else if (known !== meaning) collisions.set(kind + name, { kind, name, rules: [first, rule] });
  };

  for (const rule of rules) {
    for (const { name, keys } of rule.classes) {
      const block = rule.blocks.findLast(({ selector, atRules }) => `${atRules}${selector}`.includes(`.${name}`));
      const declaration = block?.declarations.at(-1);
      if (!declaration) continue;
      // A selector list with ::placeholder is printed as several rules, each with a part of the list.
      const context =
        /placeholder|:(-moz-)?read-/.test(rule.css) || block!.selector.includes(',') ? '' : contextOf(block!, name);
      note('class', name, context + declaration.replace(/\s+/g, ''), rule);
      for (const key of keys[0]) note('key', key, context + propertyOf(declaration), rule);
    }
  }
  return [...collisions.values()];
}
