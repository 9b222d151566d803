import { propertyOf, type Block } from './blocks.js';
import type { CascadeRule } from './cascade.js';
import { Longhands } from './longhands.js';

/** What a rule can set: for each weight (a specificity and a pseudo-element), its properties. */
type Footprint = Map<string, Set<string>>;

/** Rules that conflict with exactly the same others. */
export interface Family {
  footprint: Footprint;
  /** The one key under which the rules style their class's own element, in each direction. */
  keys: [ltr: string, rtl: string];
  members: CascadeRule[];
  conflicting?: Family[];
}

type Specificity = (node: unknown) => { a: number; b: number; c: number };
type Description = Pick<Family, 'footprint' | 'keys'>;

const UNUSED = '';
const ANY_KEY = '*';
const PSEUDO_ELEMENT = /::[\w-]+|:(before|after|first-line|first-letter)\b/g;
const CLASS_LIKE = /[.:][\w-]+|\[[\w-]+(=["']?[\w-]*["']?)?\]/g;

function weightsOf(selector: string): string[] {
  if (selector.startsWith('@')) return ['@'];
  const pseudoElementOf = (text: string): string =>
    `${text.match(PSEUDO_ELEMENT) ?? ''}`.replace(/:|-\w+-(input-)?/g, '');
  // Classes, attributes and pseudo-classes without arguments weigh the same, so most selectors need only be counted.
  const parts = selector.replace(PSEUDO_ELEMENT, '').replace(CLASS_LIKE, '.');
  if (/^[.\s>+~*]*$/.test(parts)) {
    const pseudoElements = selector.match(PSEUDO_ELEMENT)?.length ?? 0;
    return [`0,${parts.split('.').length - 1},${pseudoElements} ${pseudoElementOf(selector)}`];
  }
  const parser = require('postcss-selector-parser') as typeof import('postcss-selector-parser');
  const { selectorSpecificity } = require('@csstools/selector-specificity') as { selectorSpecificity: Specificity };
  try {
    return parser()
      .astSync(selector)
      .map(node => `${Object.values(selectorSpecificity(node))} ${pseudoElementOf(String(node))}`);
  } catch {
    // Browsers drop a rule whose selector does not parse.
    return [];
  }
}

/**
 * Two rules conflict when their order can decide a value: they can set the same longhand with equal specificity.
 * Two rules with one key that style their class's own element don't, because `mergeClasses` keeps only one.
 */
export class Conflicts {
  private readonly longhands = new Longhands();
  private readonly weights = new Map<string, string[]>();
  private readonly descriptions = new Map<CascadeRule, Description>();
  private readonly overlaps = new Map<string, boolean>();

  /** A cheap test that spares most pairs the parsing of their selectors. */
  mayShareLonghand(a: string, b: string): boolean {
    const pair = `${a} ${b}`;
    let answer = this.overlaps.get(pair);
    if (answer === undefined) this.overlaps.set(pair, (answer = this.longhands.overlap(a, b)));
    return answer;
  }

  between(a: Description, b: Description): boolean {
    const isExclusive = (side: 0 | 1): boolean =>
      a.keys[side] === UNUSED || b.keys[side] === UNUSED || (a.keys[side] === b.keys[side] && a.keys[side] !== ANY_KEY);
    if (isExclusive(0) && isExclusive(1)) return false;
    for (const [weight, ours] of a.footprint) {
      for (const theirs of b.footprint.get(weight) ?? []) {
        for (const property of ours) if (this.mayShareLonghand(property, theirs)) return true;
      }
    }
    return false;
  }

  describe(rule: CascadeRule): Description {
    const known = this.descriptions.get(rule);
    if (known) return known;
    const footprint: Footprint = new Map();
    for (const block of rule.blocks) {
      for (const weight of this.weightsOf(block)) {
        const properties = footprint.get(weight) ?? new Set();
        footprint.set(weight, properties);
        // An at-rule such as `@keyframes x` replaces an earlier one with its name.
        if (weight === '@') properties.add(`--${block.selector}`);
        else for (const declaration of block.declarations) properties.add(propertyOf(declaration));
      }
    }
    return this.descriptions.set(rule, { footprint, keys: keysOf(rule) }).get(rule)!;
  }

  /** Groups rules, which must be in cascade order, into families. */
  families(rules: CascadeRule[]): Map<CascadeRule, Family> {
    const bySignature = new Map<string, Family>();
    return new Map(
      rules.map(rule => {
        const { footprint, keys } = this.describe(rule);
        const signature = `${keys} ${[...footprint].map(([weight, properties]) => `${weight}:${[...properties]}`)}`;
        const family = bySignature.get(signature) ?? { footprint, keys, members: [] };
        bySignature.set(signature, family);
        family.members.push(rule);
        return [rule, family];
      }),
    );
  }

  private weightsOf({ selector }: Block): string[] {
    const shape = selector.replace(/\.[fr][a-z\d]{4,7}\b/g, '.c');
    if (!this.weights.has(shape)) this.weights.set(shape, weightsOf(shape));
    return this.weights.get(shape)!;
  }
}

function keysOf({ blocks, classes }: CascadeRule): Family['keys'] {
  const stylesOwnElement = ({ selector, atRules }: Block): boolean =>
    !atRules.some(atRule => atRule.startsWith('@scope')) &&
    selector
      .replace(/\([^()]*\)|\[[^\]]*\]/g, '')
      .split(',')
      .map(part => part.trim().split(/[\s>+~]/))
      .every(compounds => classes.some(({ name }) => compounds.at(-1)!.includes(`.${name}`)));
  if (classes.length === 0 || !blocks.every(stylesOwnElement)) return [ANY_KEY, ANY_KEY];
  const keyIn = (side: 0 | 1): string => {
    const keys = new Set(classes.flatMap(use => [...use.keys[side]]));
    return keys.size > 1 ? ANY_KEY : ([...keys][0] ?? UNUSED);
  };
  return [keyIn(0), keyIn(1)];
}
