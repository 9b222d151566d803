import { isStyle, type Style } from '../../compiler/argument.js';
import { compileSlots, compileStatic, type StylePath } from '../../compiler/index.js';
import { mirrorValue } from '../../compiler/mirror.js';
import { attachToParent, isSelector } from '../../compiler/nesting.js';
import { NO_FLIP } from '../../compiler/rtl.js';
import { isSafeValue } from '../../compiler/syntax.js';
import { diagnostic, type Code, type Diagnostic, type Draft } from '../../diagnostics/index.js';
import { placeOf, type Parsed } from '../../modules/index.js';
import type { CompiledCall } from '../../transform/compile-call.js';

/*
 * Where burin's output differs on purpose from Griffel's runtime. The compiler also ships to browsers, so it notes none
 * of this: the values are walked again here. Each kind is a row of the table in docs/moving-from-griffel.md.
 */
const WORDS = {
  'inner-comma': [
    "Griffel starts a new selector at this key's inner comma, and burin does not.",
    'The rule now matches what it says. Check that this is what you want.',
  ],
  'global-list': [
    'burin makes each selector in this :global() an ancestor, and Griffel does not.',
    'Check the elements that the rule now reaches, or write one :global() for each selector.',
  ],
  'class-key': [
    'Griffel ignores a key that starts with a dot, and burin takes it as a class selector.',
    'Start the key with `&` if you want the rule, and delete it if not.',
  ],
  'static-nesting': [
    'Griffel drops nested blocks and arrays of blocks in makeStaticStyles(), and burin keeps them.',
    'Check the rules that now apply, or delete them.',
  ],
  'prefixed-selector': [
    "Griffel loses some of this selector's prefixed or right-to-left rules, and burin keeps them.",
    'Check these elements, also in right-to-left text.',
  ],
  'relative-url': [
    "This url() starts from the file that wrote it. With Griffel's runtime it starts from the page.",
    'If the server has the file, start the URL with `/`. Otherwise import the file.',
  ],
  'null-fallback': [
    'Griffel prints a missing fallback as a word, and burin skips it.',
    'Remove the null or undefined from the array.',
  ],
  'animation-fallbacks': [
    'Griffel takes these strings for keyframes, and burin for fallbacks.',
    'To run several animations, write one string with commas.',
  ],
  'custom-property-block': [
    "Griffel cuts this custom property's block at a semicolon, and burin keeps it whole.",
    'Check what reads the property.',
  ],
  'starting-style': [
    'Griffel ignores @starting-style, and burin keeps it.',
    'Check the transition that now runs when the element appears, or delete the block.',
  ],
  unflippable: [
    'Griffel throws or writes a broken rule when it mirrors this value, and burin uses it in both directions.',
    'Write a number as a string. Otherwise add /* @noflip */, or set the longhands.',
  ],
  'scope-in-selector': [
    "Griffel garbles the selector around a reset style's @scope, and burin applies it to the scope's root.",
    'Check the elements that the rule now reaches.',
  ],
} satisfies Record<string, [summary: string, hint: string]>;

/** The kinds that every build tells of. */
const KINDS_BY_CODE: Partial<Record<Code, 'dropped' | 'stray-punctuation'>> = {
  'not-object': 'dropped',
  'unknown-key': 'dropped',
  'bad-value': 'dropped',
  'empty-array': 'dropped',
  'mixed-fallbacks': 'dropped',
  'refused-shorthand': 'dropped',
  'bad-scope': 'dropped',
  'unsafe-key': 'stray-punctuation',
  'unsafe-value': 'stray-punctuation',
};

export interface Difference {
  kind: keyof typeof WORDS | 'dropped' | 'stray-punctuation' | 'query-order';
  diagnostic: Diagnostic;
}

export const difference = (kind: Difference['kind'], draft: Omit<Draft, 'code'>): Difference => ({
  kind,
  diagnostic: diagnostic('warning', { code: 'differs-from-griffel', ...draft }),
});

export const differencesAmong = (diagnostics: Diagnostic[]): Difference[] =>
  diagnostics.flatMap(item => {
    const kind = KINDS_BY_CODE[item.code];
    return kind ? { kind, diagnostic: item } : [];
  });

type Note = (kind: keyof typeof WORDS, path: StylePath) => void;

const QUIET = { salt: '', report() {} };
const PREFIXED = /::placeholder|:read-(only|write)/;
const GLOBAL = /:global\((?:[^()]|\([^()]*\))*\)/g;

const hasInnerComma = (selector: string): boolean => attachToParent(selector, '\0').includes('\0');

/** The properties whose mirroring in Griffel takes every value for a string. */
const MIRRORS_TEXT =
  /^(webkit|moz)?(background(Image|Position)|objectPosition|transform(Origin)?|transition(Property)?|(box|text)Shadow)$/i;

function isUnflippable(key: string, value: unknown): boolean {
  if (typeof value !== 'string')
    return Number.isFinite(value) && MIRRORS_TEXT.test(key.replaceAll('-', '')) && !key.startsWith('--');
  // Griffel looks a keyword up in a plain object.
  if (value in {}) return true;
  return !NO_FLIP.test(value) && isSafeValue(key, value) && !isSafeValue(key, mirrorValue(key, value));
}

function visitValue(key: string, value: unknown, path: StylePath, note: Note): void {
  const values = [value].flat();
  const written = values.filter(item => item != null);
  if (written.length > 0 && written.length < values.length) note('null-fallback', path);
  if (key.startsWith('--') && written.some(item => typeof item === 'string' && /^[^"']*{[^]*;[^]*}/.test(item))) {
    note('custom-property-block', path);
  }
}

function visitSelector(key: string, path: StylePath, note: Note): void {
  if (key.startsWith('.')) note('class-key', path);
  const isList = (global: string): boolean => attachToParent(global.slice(8, -1)).includes(',&');
  if (key.match(GLOBAL)?.some(isList)) note('global-list', path);
  else if (hasInnerComma(key)) note('inner-comma', path);
}

/** `keys` lead from the slot to `style`. A reset has none. */
function visitBlock(style: Style, parent: StylePath, note: Note, keys?: string[]): void {
  for (const [key, value] of Object.entries(style)) {
    const path = [...parent, key];
    if (key === 'animationName') {
      if (Array.isArray(value) && value.some(item => typeof item === 'string')) note('animation-fallbacks', path);
    } else if (isStyle(value)) {
      if (!/^[:[>&.@]/.test(key)) continue;
      if (key[0] !== '@') visitSelector(key, path, note);
      else if (key.trim() === '@starting-style') note('starting-style', path);
      else if (!keys && key.startsWith('@scope') && parent.some(isSelector)) note('scope-in-selector', path);
      visitBlock(value, path, note, keys && [...keys, key]);
    } else {
      visitValue(key, value, path, note);
      if ([value].flat().some(item => isUnflippable(key, item))) note('unflippable', path);
      if (!keys?.some(item => PREFIXED.test(item))) continue;
      // Griffel keeps the first two rules of a declaration.
      const root = keys.reduceRight<Style>((inner, outer) => ({ [outer]: inner }), { [key]: value });
      if (compileSlots({ root }, QUIET).rules.length > 2) note('prefixed-selector', path);
    }
  }
}

function visitStatic(sheet: Style, parent: StylePath, note: Note): void {
  for (const [selector, block] of Object.entries(sheet)) {
    const path = [...parent, selector];
    if (Array.isArray(block) && block.some(isStyle)) note('static-nesting', path);
    if (!isStyle(block)) continue;
    for (const [key, value] of Object.entries(block)) {
      if (![value].flat().some(isStyle)) visitValue(key, value, [...path, key], note);
      else if (key !== 'animationName') note('static-nesting', [...path, key]);
    }
    // Griffel keeps the first rule of a block.
    if (PREFIXED.test(selector) && compileStatic({ [selector]: block }, QUIET).rules.length > 1) {
      note('prefixed-selector', path);
    }
  }
}

const VISITORS: Record<string, (value: unknown, note: Note) => void> = {
  makeStyles(slots, note) {
    for (const [name, style] of Object.entries(slots as Style)) if (isStyle(style)) visitBlock(style, [name], note, []);
  },
  makeResetStyles: (style, note) => visitBlock(style as Style, [], note),
  makeStaticStyles(sheets, note) {
    if (isStyle(sheets)) visitStatic(sheets, [], note);
    else if (Array.isArray(sheets)) sheets.forEach((item, i) => isStyle(item) && visitStatic(item, [`${i}`], note));
  },
};

export function differencesIn({ call, values, relativeUrls, locate }: CompiledCall, file: Parsed): Difference[] {
  const visit = VISITORS[call.kind.name];
  if (!visit) return [];
  const found: Difference[] = [];
  const note: Note = (kind, path) => {
    const [summary, hint] = WORDS[kind];
    found.push(difference(kind, { place: placeOf(file, locate(path)), summary, hint }));
  };
  visit(values[0], note);
  for (const path of relativeUrls) note('relative-url', path);
  return found;
}
