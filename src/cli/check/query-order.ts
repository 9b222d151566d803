import type { OrderOptions } from '../../compiler/order.js';
import type { Place } from '../../diagnostics/index.js';
import { Cascade, type CascadeRule, type ModuleStyles } from '../../stylesheet/index.js';
import { difference, type Difference } from './differences.js';

const BOUND = /\(\s*(min-|max-)?(width|height)\s*(:|<=?|>=?)\s*([\d.]+)(px|r?em)\s*\)/g;

/** False only where the two plainly rule each other out. */
function canBothHold(a: string, b: string): boolean {
  const both = `${a} ${b}`;
  if (/,|\b(not|or)\b/.test(both)) return true;
  if (/\bprint\b/.test(both) && /\bscreen\b/.test(both)) return false;
  const bounds = [...both.matchAll(BOUND)].map(([, prefix, feature, sign, length, unit]) => ({
    feature,
    isMinimum: prefix === 'min-' || sign[0] === '>',
    isMaximum: prefix === 'max-' || sign[0] === '<',
    isOpen: sign === '<' || sign === '>',
    pixels: Number(length) * (unit === 'px' ? 1 : 16),
  }));
  return !bounds.some(low =>
    bounds.some(
      high =>
        low.isMinimum &&
        high.isMaximum &&
        low.feature === high.feature &&
        (low.isOpen || high.isOpen ? low.pixels >= high.pixels : low.pixels > high.pixels),
    ),
  );
}

/**
 * The rules that win by size and would lose by the alphabet, which is how Griffel's renderer sorts. Each is told in
 * every file that holds both rules. Rules of two files seldom meet, so such a pair of conditions is told once.
 *
 * @param places where each rule's text was written
 */
export function queryOrderDifferences(
  modules: ModuleStyles[],
  places: Map<string, Place[]>,
  options: OrderOptions,
): Difference[] {
  const { rules, conflicts } = new Cascade(modules, options);
  // With a comparison of the user's, the order is the one that they asked for.
  const queries = rules.filter(
    ({ bucket, css }) =>
      places.has(css) &&
      (bucket === 'm' ? !options.compareMediaQueries : bucket === 'x' && !options.compareContainerQueries),
  );
  const found = new Map<string, Difference>();
  const distant = new Map<string, Difference>();
  const told = new Set<string>();
  const describe = (winner: CascadeRule, place: Place, loser: CascadeRule, other: Place): Difference =>
    difference('query-order', {
      place,
      summary: `Where both hold, \`${winner.condition}\` now beats \`${loser.condition}\`, which wins with Griffel's runtime.`,
      steps: [[other, 'is the other rule, which matters if one element has both.']],
      hint: `burin sorts sizes as numbers. To keep the alphabet's order, set \`compare${winner.bucket === 'm' ? 'Media' : 'Container'}Queries\`.`,
    });

  queries.forEach((winner, index) => {
    for (const loser of queries.slice(0, index)) {
      if (loser.bucket !== winner.bucket || loser.condition <= winner.condition) continue;
      if (!conflicts.between(conflicts.describe(loser), conflicts.describe(winner))) continue;
      if (!canBothHold(loser.condition, winner.condition)) continue;
      const pair = `${winner.condition}\n${loser.condition}`;
      const others = places.get(loser.css)!;
      for (const place of places.get(winner.css)!) {
        const near = others.find(({ file }) => file === place.file);
        const key = `${place.file}:${place.start} ${pair}`;
        if (near && !found.has(key)) found.set(key, describe(winner, place, loser, near));
        if (near) told.add(pair);
        else if (!distant.has(pair)) distant.set(pair, describe(winner, place, loser, others[0]));
      }
    }
  });
  return [...found.values(), ...[...distant].flatMap(([pair, item]) => (told.has(pair) ? [] : item))];
}
