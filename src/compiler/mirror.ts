import { hyphenate } from './declaration.js';

/*
 * Mirrors declarations as rtl-css-js 1.16 (MIT) does, in about half of its download. Class names hash the result, so
 * its spacing and its oddities are kept: precompiled libraries were built with them.
 */

type Mirror = (value: string) => string;

const OPPOSITES: Record<string, string> = {
  left: 'right',
  right: 'left',
  Left: 'Right',
  Right: 'Left',
  ltr: 'rtl',
  rtl: 'ltr',
  w: 'e',
  e: 'w',
};
const opposite: Mirror = word => OPPOSITES[word];

const SIDED =
  /^(left|right|(padding|margin)(Left|Right|-left|-right)|border((Left|Right)(Color|Style|Width)?|(Top|Bottom)(Left|Right)Radius|-(left|right)(-color|-style|-width)?|-(top|bottom)-(left|right)-radius))$/;

export const mirrorProperty: Mirror = name => (SIDED.test(name) ? name.replace(/left|right/i, opposite) : name);

const keyword: Mirror = value => value.replace(/^(left|right|ltr|rtl)$|(?<=^[ns]?)[we](?=-resize$)/, opposite);

/** Splits at the spaces outside parentheses. */
function words(value: string): string[] {
  const list: string[] = [];
  let depth = 0;
  for (const piece of value.split(' ')) {
    const word = piece.trim();
    if (word) list.push(depth > 0 ? list.pop() + ' ' + word : word);
    depth += word.split('(').length - word.split(')').length;
  }
  return list;
}

const sides: Mirror = value => {
  const list = words(value);
  return list.length === 4 ? [0, 3, 2, 1].map(i => list[i]).join(' ') : value;
};

const corners: Mirror = value => {
  const axes = value.split('/', 2);
  if (axes.length === 2) return axes.map(radii => corners(radii.trim())).join(' / ');
  const list = words(value);
  return list.length === 2 || list.length === 4 ? list.map((_, i) => list[i ^ 1]).join(' ') : value;
};

const shadow: Mirror = value =>
  value.replace(/(^|\s)(-*)([.|\d]+)/, (all, space, minus, x) => (x === '0' ? all : space + (minus ? '' : '-') + x));

const shadows: Mirror = value =>
  value.replace(
    /((?:\([^)]*\)?|[^,(]+)*)(,|$)/g,
    (all, one, comma, at) => shadow(comma ? one.trim() : one) + (value[at + all.length] ? comma : ''),
  );

const position: Mirror = value =>
  value
    .replace(/^[-\d.]+(?=%)/, percent => {
      const rest = 100 - parseFloat(percent);
      const point = percent.indexOf('.');
      return point < 0 ? `${rest}` : rest.toFixed(Math.min(percent.length - point - 1, 100));
    })
    .replace(/left|right/, opposite);

const image: Mirror = value =>
  /(url|linear-gradient)\(/.test(value)
    ? value.replace(
        /(^|\W|_)(left|right|ltr|rtl)(\W|_|$)/g,
        (_, before, word, after) => before + opposite(word) + after,
      )
    : value;

const background: Mirror = value => {
  const place = value.replace(/(url|rgba?|hsl)\(.*?\)|#[a-fA-F\d]+|(^| )\D+( |$)/g, '').trim();
  return image(value.replace(place, position(place)));
};

const eachListed = (value: string, mirror: Mirror): string => value.split(/,\s*/).map(mirror).join(', ');

const QUANTITY =
  /-?(?:\d*\.\d+|\d+)(?:\s*(?:e[mx]|p[xtc]|[cm]m|in|deg|g?rad|m?s|k?hz|%)|-?(?![\d-])(?:[\w-]|[^ -~]|\\[^\r\n\f\da-f])+)?|inherit|auto/
    .source;

/** The first argument of each function that moves along x, or turns. The index is how many more it can have. */
const HORIZONTAL = ['translateX|rotate[ZY]?', 'translate', 'translate3d'].map((name, more) =>
  RegExp(`((?:${name})\\s*\\(\\s*)(${QUANTITY})(?=(?:\\s*,\\s*(?:${QUANTITY})){0,${more}}\\s*\\))`, 'gi'),
);

const negated = (all: string, head: string, x: string): string =>
  parseFloat(x) === 0 ? all : head + (x[0] === '-' ? x.slice(1) : '-' + x);

const UNPREFIXED: Record<string, Mirror> = {
  padding: sides,
  margin: sides,
  borderColor: sides,
  borderStyle: sides,
  borderWidth: sides,
  borderRadius: corners,
  textShadow: shadows,
  background,
  backgroundImage: image,
  backgroundPosition: position,
  backgroundPositionX: position,
  objectPosition: position,
};

/** These are also known with the WebKit and Mozilla prefixes. */
const PREFIXED: Record<string, Mirror> = {
  boxShadow: shadows,
  transform: value => HORIZONTAL.reduce((text, pattern) => text.replace(pattern, negated), value),
  transformOrigin: position,
  transition: value => eachListed(value, one => one.replace(/[^ ]*/, mirrorProperty)),
  transitionProperty: value => eachListed(value, mirrorProperty),
};

const MIRRORS = new Map<string, Mirror>();
for (const [name, mirror] of Object.entries({ ...UNPREFIXED, ...PREFIXED })) {
  MIRRORS.set(name, mirror).set(hyphenate(name), mirror);
  for (const vendor of name in PREFIXED ? ['Webkit', 'Moz'] : []) {
    const rest = name[0].toUpperCase() + name.slice(1);
    MIRRORS.set(vendor + rest, mirror)
      .set(vendor.toLowerCase() + rest, mirror)
      .set(hyphenate(vendor + rest), mirror);
  }
}

export function mirrorValue(property: string, value: string): string {
  const bare = value.replace(/ !important.*$/, '');
  return (MIRRORS.get(property) ?? keyword)(bare) + (bare === value ? '' : ' !important');
}
