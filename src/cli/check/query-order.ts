import type { OrderOptions } from '../../compiler/order.js';
import type { Location, Place } from '../../diagnostics/index.js';
import { placeOf, type Parsed } from '../../modules/index.js';
import { Cascade, type CascadeRule, type ModuleStyles } from '../../stylesheet/index.js';
import type { CompiledCall } from '../../transform/compile-call.js';
import { canBothHold, demandsOf } from './conditions.js';
import { difference, type Difference } from './differences.js';
import { canMeet, reachIn, type Reach } from './slot-reach.js';

/** One place that has a rule with a media or container condition. */
export interface QueryUse {
  css: string;
  place: Place | Location;
  reach: Reach;
}

const ANYWHERE: Reach = { elements: new Set(), isOpen: true };

export function queryUsesIn(calls: CompiledCall[], file: Parsed): QueryUse[] {
  let reachOf: ReturnType<typeof reachIn> | undefined;
  return calls.flatMap(({ call, rules, slots = {}, locate }) =>
    rules.flatMap(({ css, condition, path }) => {
      if (!condition) return [];
      const place = placeOf(file, path ? locate(path) : call.node);
      const holders = Object.keys(slots).filter(slot =>
        Object.values(slots[slot])
          .flat()
          .some(name => name && css.includes(`.${name}`)),
      );
      if (call.kind.name !== 'makeStyles') return { css, place, reach: ANYWHERE };
      reachOf ??= reachIn(calls.map(item => item.call));
      return holders.map(slot => ({ css, place, reach: reachOf!(call, slot) }));
    }),
  );
}

/**
 * The rules that win by size and would lose by the alphabet, which is how Griffel's renderer sorts. Each of the app's
 * rules is reported once at most, with the nearest rule that it can meet: in its file, in a package, or elsewhere.
 */
export function queryOrderDifferences(modules: ModuleStyles[], uses: QueryUse[], options: OrderOptions): Difference[] {
  const { rules, conflicts } = new Cascade(modules, options);
  const usesOf = new Map<string, QueryUse[]>();
  for (const use of uses) usesOf.set(use.css, [...(usesOf.get(use.css) ?? []), use]);
  // With a comparison of the user's, the order is the one that they asked for.
  const queries = rules.filter(({ bucket }) =>
    bucket === 'm' ? !options.compareMediaQueries : bucket === 'x' && !options.compareContainerQueries,
  );
  const demands = new Map(queries.map(rule => [rule, demandsOf(rule.condition, rule.bucket === 'x')]));
  const files = new Set(uses.map(({ place }) => place.file));
  const inPackages = new Map<string, QueryUse>();
  for (const { file, calls } of modules.filter(module => !files.has(module.file))) {
    for (const { rules, position } of calls) {
      const place = { file, line: 1, column: 1, ...position };
      for (const { css, condition } of rules) if (condition) inPackages.set(css, { css, place, reach: ANYWHERE });
    }
  }
  const declarationsOf = ({ blocks }: CascadeRule): string => blocks.map(block => block.declarations).join();
  const stylesOthers = (rule: CascadeRule): boolean => conflicts.describe(rule).keys.includes('*');

  const changesPlace = (winner: CascadeRule, loser: CascadeRule): boolean =>
    loser.rank < winner.rank &&
    loser.condition > winner.condition &&
    loser.bucket === winner.bucket &&
    canBothHold(demands.get(winner)!, demands.get(loser)!) &&
    conflicts.between(conflicts.describe(loser), conflicts.describe(winner)) &&
    declarationsOf(winner) !== declarationsOf(loser);

  const found = new Map<string, Difference>();
  for (const rule of queries) {
    if (!usesOf.has(rule.css)) continue;
    const others = queries.flatMap(other => {
      const ofPackage = inPackages.get(other.css);
      // A pair of the app's own rules is reported at the winner.
      const ofApp = changesPlace(rule, other) ? (usesOf.get(other.css) ?? []) : undefined;
      const all = ofPackage && (ofApp || changesPlace(other, rule)) ? [ofPackage, ...(ofApp ?? [])] : (ofApp ?? []);
      return all.map(use => ({ other, use, isPackage: use === ofPackage }));
    });
    for (const { place, reach } of usesOf.get(rule.css)!) {
      const met = others.filter(
        ({ other, use }) => stylesOthers(rule) || stylesOthers(other) || canMeet(reach, use.reach),
      );
      const nearest =
        met.find(({ use }) => use.place.file === place.file) ?? met.find(item => item.isPackage) ?? met[0];
      if (!nearest) continue;
      const [winner, loser] = rule.rank > nearest.other.rank ? [rule, nearest.other] : [nearest.other, rule];
      found.set(
        `${place.file}:${(place as Place).start} ${winner.condition} ${loser.condition}`,
        difference('query-order', {
          place,
          summary: `Where both hold, \`${winner.condition}\` now beats \`${loser.condition}\`, which wins with Griffel's runtime.`,
          steps: [[nearest.use.place, 'is the other rule, which matters if one element has both.']],
          hint: `burin sorts sizes as numbers. To keep the alphabet's order, set \`compare${rule.bucket === 'm' ? 'Media' : 'Container'}Queries\`.`,
        }),
      );
    }
  }
  return [...found.values()];
}
