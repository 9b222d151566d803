import type { Token } from '../token.js';
import { isFields, type Data } from '../tree.js';
import { filled, isFont } from './composites.js';
import { slantOf } from './fonts.js';
import { canonicalType } from './types.js';

const NAMED_FOR_TYPE =
  /^(fontFamily|fontWeight|lineHeight|letterSpacing|textCase|textDecoration|typography|shadow|number|dimension|asset)$/;

function typeOfField(key: string, value: Data): string | undefined {
  const type = canonicalType(key);
  if (NAMED_FOR_TYPE.test(type)) return type;
  if (/^fill$|color$/i.test(key)) return 'color';
  if (/^border(Top|Right|Bottom|Left)?$/.test(key)) return 'border';
  return isFields(value) || /radius|width|height|padding|spacing/i.test(key) ? 'dimension' : undefined;
}

/**
 * The tokens that one token gives. `font` can't hold letter spacing, so each field of a typography is a token too. A
 * composition, or a typography that can't be a `font`, gives only its fields.
 */
export function withParts(token: Token): Token[] {
  const part = (key: string, value: Data): Token => ({
    ...token,
    path: `${token.path.replace(/\.\$root$/, '')}.${key}`,
    value,
    type: typeOfField(key, value),
  });
  const style = (weight: Data | undefined): Token[] => {
    const slant = slantOf(weight);
    return slant ? [{ ...part('fontStyle', slant), fallback: 'normal' }] : [];
  };
  if (token.type === 'fontWeight') return [token, ...style(token.value)];
  if ((token.type !== 'typography' && token.type !== 'composition') || !isFields(token.value)) return [token];
  const fields = filled(token.value);
  const parts = Object.entries(fields)
    .map(([key, value = null]) => part(key, value))
    .flatMap(field => (field.type === 'fontWeight' ? [field] : withParts(field)));
  const hasValue = parts.length === 0 || (token.type === 'typography' && isFont(fields));
  const implied = 'fontStyle' in fields ? [] : style(fields.fontWeight ?? fields.fontWeights);
  return [...(hasValue ? [token] : []), ...parts, ...implied];
}
