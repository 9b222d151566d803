import { compileAtom, propertyKey } from './atom.js';

const ALL_SIDES = /^(padding|margin|inset|scroll(Padding|Margin))$/;
const ONE_AXIS = /^(padding|margin|inset|scroll(Padding|Margin))(Inline|Block)$/;
const LOGICAL_PARTS = ['Inline', 'Block'].flatMap(axis => [axis, `${axis}Start`, `${axis}End`]);

/**
 * Griffel's format gives `padding` and `paddingInline` one rank, so whichever rule a page meets last wins. Here `padding`
 * clears the logical properties as it does the physical ones, and ranks below them, so the later slot wins.
 */
export const atomWithLogicalOrder: typeof compileAtom = (context, salt, ltr, rtl) => {
  const atom = compileAtom(context, salt, ltr, rtl);
  const { property } = ltr;
  if (ALL_SIDES.test(property)) atom.clears.push(...LOGICAL_PARTS.map(part => propertyKey(context, property + part)));
  if (ONE_AXIS.test(property)) atom.priority += 0.5;
  return atom;
};
