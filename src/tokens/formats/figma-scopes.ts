import type { Token } from '../token.js';
import type { Tree } from '../tree.js';
import { at } from './shape.js';

const LENGTH =
  /^(CORNER_RADIUS|WIDTH_HEIGHT|GAP|(STROKE|EFFECT)_FLOAT|FONT_SIZE|LINE_HEIGHT|LETTER_SPACING|PARAGRAPH_(SPACING|INDENT))$/;
const WEIGHT = /^(thin|regular|normal|medium|heavy|((extra|ultra) ?)?(light|black)|((extra|ultra|semi|demi) ?)?bold)$/i;
/** Figma's line heights are pixels, but no line is this low: such a number was meant as a ratio. */
const LARGEST_RATIO = 4;

/** Exporters write `com.figma.scopes` as one key, or as `scopes` in `com.figma`. */
export const figmaField = (tree: Tree, key: string): Tree | undefined =>
  at(tree, '$extensions', `com.figma.${key}`) ?? at(tree, '$extensions', 'com.figma', key);

export const scopesIn = (list: Tree | undefined): string[] | undefined =>
  list?.items?.map(({ data }) => String(data)).filter(scope => scope !== 'TEXT_CONTENT');

/** Gives a variable the type that its scopes imply. An alias needs this again once it has its target's value. */
export function applyScopes(token: Token): Token {
  const { scopes, value } = token;
  if (!scopes) return token;
  const type = token.type ?? token.groupType;
  const isOnly = (pattern: RegExp): boolean => scopes.length > 0 && scopes.every(scope => pattern.test(scope));
  if (typeof value === 'string' && value.startsWith('{')) {
    if (type === 'string' && isOnly(/^FONT_FAMILY$/)) return { ...token, type: 'fontFamily' };
    if (type !== 'number') return token;
    if (isOnly(LENGTH) && !scopes.includes('LINE_HEIGHT')) return { ...token, type: 'dimension' };
    // An alias that may be used anywhere is what its target is.
    return scopes.every(scope => scope === 'ALL_SCOPES') ? { ...token, type: undefined, groupType: type } : token;
  }
  if (type === 'string' || type === 'text') {
    if (isOnly(/^FONT_FAMILY$/)) return { ...token, type: 'fontFamily' };
    return isOnly(/^FONT_(STYLE|WEIGHT)$/) && WEIGHT.test(String(value)) ? { ...token, type: 'fontWeight' } : token;
  }
  const number = typeof value === 'string' ? Number(value || NaN) : value;
  if ((type ?? 'number') !== 'number' || typeof number !== 'number' || Number.isNaN(number)) return token;
  // Figma's opacities run to 100.
  if (isOnly(/^(COLOR_)?OPACITY$/) && number > 1)
    return { ...token, value: Math.min(Number((number / 100).toPrecision(7)), 1) };
  if (isOnly(/^LINE_HEIGHT$/) && number < LARGEST_RATIO) return token;
  return isOnly(LENGTH) ? { ...token, type: 'dimension' } : token;
}

/** A variable's name as a path that an alias can hold. */
export const pathOfVariable = (name: string): string => name.replace(/[{}]/g, '').replaceAll('/', '.').trim();
