import { compareTiers, type OrderOptions, type Tier } from '../compiler/order.js';
import { blocksOf, propertyOf, type Block } from './blocks.js';
import { Conflicts } from './conflicts.js';
import type { CallStyles, ModuleStyles, SourcedRule } from './module-styles.js';
import { WrittenOrder } from './written-order.js';

/** An atomic class, with the keys under which slots hold it in each direction. */
export interface ClassUse {
  name: string;
  keys: [ltr: Set<string>, rtl: Set<string>];
}

/** A rule of the build, once however many calls made it. */
export interface CascadeRule extends SourcedRule {
  /** The first module that has it. */
  module: ModuleStyles;
  /** Its place in the one order of the build. */
  rank: number;
  blocks: Block[];
  classes: ClassUse[];
  /** Equal for rules of one tier that may set the same property. */
  group: string;
}

interface TierRules extends Tier {
  rules: Map<string, CascadeRule>;
}

/** Every rule of a build, in the order in which they must apply. */
export class Cascade {
  readonly rules: CascadeRule[] = [];
  readonly conflicts = new Conflicts();
  private readonly byModule = new Map<ModuleStyles, CascadeRule[]>();
  private readonly tiers = new Map<string, TierRules>();
  private readonly byText = new Map<string, CascadeRule>();
  private readonly classes = new Map<string, ClassUse>();

  /** Rules that nothing else orders follow the order of `modules`. */
  constructor(
    readonly modules: ModuleStyles[],
    options: OrderOptions,
  ) {
    const calls = modules.flatMap(module => {
      const rules = module.calls.map(call => this.add(call, module));
      this.byModule.set(module, rules.length === 1 ? rules[0] : rules.flat());
      return rules;
    });
    const written = new WrittenOrder(calls);
    const { conflicts } = this;
    const { placed } = written;
    // Where two calls disagree, the walk meets a rule that it has begun, and the first call's order stands.
    const place = (rule: CascadeRule): void => {
      if (placed.has(rule)) return;
      placed.add(rule);
      // Only a pair that conflicts counts, which leaves the most room to satisfy every call.
      for (const other of written.before(rule)) {
        if (conflicts.between(conflicts.describe(other), conflicts.describe(rule))) place(other);
      }
      rule.rank = this.rules.push(rule) - 1;
    };
    for (const { rules } of [...this.tiers.values()].sort((a, b) => compareTiers(a, b, options))) rules.forEach(place);
  }

  rulesOf(module: ModuleStyles): CascadeRule[] {
    return this.byModule.get(module)!;
  }

  private add({ slots = {}, rules, position }: CallStyles, module: ModuleStyles): CascadeRule[] {
    for (const classMap of Object.values(slots)) {
      for (const key in classMap) {
        const entry = classMap[key];
        if (!entry) continue;
        const ltr = this.classUse(typeof entry === 'string' ? entry : entry[0]);
        ltr.keys[0].add(key);
        (typeof entry === 'string' ? ltr : this.classUse(entry[1])).keys[1].add(key);
      }
    }
    return rules.map(rule => {
      const known = this.byText.get(rule.css);
      return known && isSameTier(known, rule) ? known : this.addRule({ position, ...rule }, module);
    });
  }

  private addRule(rule: SourcedRule, module: ModuleStyles): CascadeRule {
    const { css, bucket, condition, priority, position } = rule;
    const id = bucket + priority + condition;
    let tier = this.tiers.get(id);
    if (!tier) this.tiers.set(id, (tier = { bucket, condition, priority, rules: new Map() }));
    // A template's rules keep their order even where one repeats another.
    const identity = bucket === 'g' ? String(tier.rules.size) : css;
    let known = tier.rules.get(identity);
    if (!known) {
      const classes = [...new Set(css.match(/(?<=\.)f[a-z\d]+/g))].flatMap(name => this.classes.get(name) ?? []);
      const blocks = blocksOf(css);
      const group = `${id} ${classes.length > 0 ? areaOf(blocks) : ''}`;
      known = { css, bucket, condition, priority, position, module, rank: 0, blocks, classes, group };
      tier.rules.set(identity, known);
      if (bucket !== 'g') this.byText.set(css, known);
    }
    return known;
  }

  private classUse(name: string): ClassUse {
    let use = this.classes.get(name);
    if (!use) this.classes.set(name, (use = { name, keys: [new Set(), new Set()] }));
    return use;
  }
}

const isSameTier = (a: Tier, b: Tier): boolean =>
  a.bucket === b.bucket && a.priority === b.priority && a.condition === b.condition;

/** A word that any two overlapping properties of one priority share, so that most pairs need no comparing. */
function areaOf(blocks: Block[]): string {
  const property = propertyOf(blocks[0]?.declarations.at(-1) ?? '');
  if (property.startsWith('--')) return property;
  if (/(^|-)(width|height|size)$/.test(property) && !/^(border|outline|font|background)/.test(property)) return 'size';
  if (/^(inset|top|right|bottom|left)/.test(property)) return 'inset';
  if (/gap$|^grid/.test(property)) return 'grid';
  if (/wrap|^white-space/.test(property)) return 'wrap';
  return /[a-z]+/.exec(property.replace(/^-\w+-|^page-/, ''))?.[0] ?? '';
}
