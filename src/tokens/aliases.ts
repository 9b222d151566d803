import { requireWithin } from './limits.js';
import { nearest } from '../diagnostics/nearest.js';
import { attempt, giveUp } from './problem.js';
import { isInBroken, reject, rejectCycle, type Token, type Tokens } from './token.js';
import { isFields, type Data, type Fields } from './tree.js';
import { calculate, itemsOf } from './values/arithmetic.js';
import { cssValue, modified } from './values/index.js';
import { LEAST_PIXELS } from './values/measures.js';
import { withParts } from './values/parts.js';
import { NUMERIC } from './values/primitives.js';
import { canonicalType, typeOf } from './values/types.js';

const WHOLE_ALIAS = /^\s*\{([^{}]+)\}\s*$/;
/** A quote after a letter is an apostrophe. `$a.b` is Tokens Studio's older alias. */
const STRING_OR_ALIAS = /"[^"]*"|(?<!\p{L})'[^']*'|\{([^{}]+)\}|\$(\w[\w.-]*)/gu;
/** Only aliases (`@`), numbers and operators. With no type, `{a} / {b}` may be an aspect ratio. */
const BARE_ARITHMETIC = /^(?!@ *\/ *@$)[@\d\s.*/+()^-]+$/;
/** CSS that has bare numbers or a slash: a font's size and line height, a ratio, a grid's lines, or a `flex`. */
const LIKE_ARITHMETIC = /^[\w.%\s-]+(\/[\w.%\s-]+)+(,[^*+^()]*)?$|^[\d.]+ [\d.]+ (auto|[\d.]+(%|px|r?em))$/;
/** In the Community Group's typography a bare line height is a ratio. Some exporters write pixels there, which are more. */
const LARGEST_RATIO = 10;
const TEXT_TYPE = /^(string|text|content|asset)$/;

/** Only Tokens Studio defines `/` as division. Elsewhere it is that where a measure is made from an alias. */
function hasArithmetic({ isStudio, isFluent, type, groupType, value }: Token): boolean {
  if (isStudio || typeof value !== 'string') return true;
  const hasAlias = /[{$]/.test(value);
  return hasAlias && ((type ?? groupType) !== undefined || (!!isFluent && !/\/\s*\{/.test(value)));
}

const unescapeKey = (key: string): string => key.replaceAll('~1', '/').replaceAll('~0', '~');

function aliasIn(data: Data): string | undefined {
  if (typeof data === 'string') return WHOLE_ALIAS.exec(data)?.[1];
  return isFields(data) && typeof data.aliasOf === 'string' && !('position' in data) ? data.aliasOf : undefined;
}

function rejectAlias(from: Token, target: string, flaw: string, hint: string): never {
  reject('token-alias', from, `refers to \`${target}\`, ${flaw}.`, hint);
}

/** Puts a token off until its target is resolved, so that a chain of any length needs no deep recursion. */
class Unresolved {
  constructor(readonly target: Token) {}
}

/** The tokens, each with its final type and with no alias left in its value. Those that fail are marked broken. */
export function resolveAliases(tokens: Tokens): Token[] {
  const resolved = new Map<Token, Token>();

  /** Style Dictionary 3's aliases end in `.value`. */
  const pathOf = (name: string): string =>
    tokens.has(name.trim()) ? name.trim() : name.trim().replace(/\.\$?value$/, '');

  function follow(name: string, from: Token): Token {
    const path = pathOf(name);
    const target = tokens.get(path);
    if (target ? target.isBroken : isInBroken(path, tokens)) giveUp();
    if (target) {
      if (!resolved.has(target)) throw new Unresolved(target);
      return resolved.get(target)!;
    }
    const [, owner, key] = /^(.+?)(?:\.\$?value)?\.([^.]+)$/.exec(path) ?? [];
    const whole = tokens.has(owner) ? follow(owner, from) : undefined;
    if (whole && isFields(whole.value) && Object.hasOwn(whole.value, key)) {
      const part = withParts(whole).find(other => other.path === path);
      return part ?? { path, place: whole.place, value: whole.value[key]! };
    }
    const paths = [...tokens.keys()].filter(other => other !== from.path);
    const member = paths.find(other => other.startsWith(`${path}.`));
    if (member) rejectAlias(from, path, 'which is a group', `Name a token in it, such as \`${member}\`.`);
    const groups = from.target === undefined ? [] : paths.map(other => other.replace(/\.[^.]*$/, ''));
    const guess = nearest(path, new Set([...paths, ...groups]));
    const hint = `${guess ? `Did you mean \`${guess}\`? ` : ''}If another file defines it, pass that file too.`;
    rejectAlias(from, path, "which doesn't exist", hint);
  }

  function point(pointer: string, from: Token): Pick<Token, 'value' | 'type'> {
    if (!pointer.startsWith('#/')) {
      rejectAlias(from, pointer, 'in another file', 'Pass that file too, and start the pointer with #/.');
    }
    const keys = pointer.slice(2).split('/').map(unescapeKey);
    const end = keys.includes('$value') ? keys.indexOf('$value') : keys.length;
    const target = follow(keys.slice(0, end).join('.'), from);
    if (end + 1 >= keys.length) return target;
    let value: Data | undefined = target.value;
    for (const key of keys.slice(end + 1)) {
      value = value && typeof value === 'object' && Object.hasOwn(value, key) ? (value as Fields)[key] : undefined;
    }
    if (value === undefined) rejectAlias(from, pointer, "which doesn't exist", 'Correct the pointer.');
    return { value };
  }

  function interpolate(data: string, from: Token): string {
    const type = canonicalType(from.type ?? from.groupType ?? '');
    const isDimension = type === 'dimension' && !data.includes('calc(');
    const isNumber = /^(number|lineHeight|fontWeight)$/.test(type) && !data.includes('calc(');
    let length = 0;
    const counted = (text: string): string => {
      requireWithin('length', (length += text.length), from.place);
      return text;
    };
    const unquoted = (target: Token): string =>
      typeof target.value === 'string' && /^(fontFamily|string|text|content|asset)$/.test(target.type ?? 'text')
        ? target.value
        : cssValue(target);
    const inString = (all: string, name: string): string =>
      tokens.has(pathOf(name)) ? counted(unquoted(follow(name, from))) : all;
    const text = data.replace(
      STRING_OR_ALIAS,
      (all, braced: string | undefined, older: string | undefined, at: number) => {
        const name = braced ?? (older && tokens.has(older) ? older : undefined);
        if (!name) return all.replace(/\{([^{}]+)\}/g, inString);
        const target = follow(name, from);
        // `{size}rem` brings its own unit.
        const hasUnit = /[a-z%]/i.test(data[at + all.length] ?? '');
        if ((hasUnit || isNumber) && NUMERIC.test(String(target.value))) return counted(String(target.value));
        if (TEXT_TYPE.test(type) && TEXT_TYPE.test(target.type ?? '')) return counted(unquoted(target));
        const css = counted(cssValue(target));
        // The brackets tell a division from the two radii of a corner.
        return isDimension && /\/\s*$/.test(data.slice(Math.max(at - 4, 0), at)) ? `(${css})` : css;
      },
    );
    const isArithmetic =
      type === '' && data === from.value && text !== data && BARE_ARITHMETIC.test(data.replace(/\{[^{}]+\}/g, '@'));
    return isArithmetic && (hasArithmetic(from) || !LIKE_ARITHMETIC.test(text)) && itemsOf(text, '')
      ? calculate(text)
      : text;
  }

  function substitute(data: Data, from: Token): Pick<Token, 'value' | 'type' | 'isAsWritten'> {
    const alias = aliasIn(data);
    if (alias !== undefined) return follow(alias, from);
    if (typeof data === 'string') {
      const older = data.startsWith('$') && tokens.has(data.slice(1));
      return older ? follow(data.slice(1), from) : { value: interpolate(data, from) };
    }
    if (Array.isArray(data)) return { value: data.map(item => substitute(item, from).value) };
    if (!isFields(data)) return { value: data };
    if (typeof data.$ref === 'string') return point(data.$ref, from);
    // Beside a gradient stop's `position`, `aliasOf` stands for its `value`.
    const fields = Object.entries(data).map(([key, item]) =>
      key === 'aliasOf' ? ['value', follow(String(item), from).value] : [key, substitute(item!, from).value],
    );
    return { value: Object.fromEntries(fields) };
  }

  /** No colour is spelt like a path, so a colour that is another token's path can only be meant as an alias. */
  const lacksBraces = ({ value, type, groupType }: Token): boolean =>
    (type ?? groupType) === 'color' && typeof value === 'string' && value.includes('.') && tokens.has(value);

  function settle(token: Token): void {
    const {
      value,
      type: targetType,
      isAsWritten,
    } = substitute(lacksBraces(token) ? `{${token.value}}` : token.value, token);
    const result = { ...token, value, type: typeOf(token, value, targetType) };
    const isMeasure = /^(dimension|number|ratio|)$/.test(result.type ?? '') && typeof value === 'string';
    result.isAsWritten =
      isAsWritten || (isMeasure && !hasArithmetic(token) && LIKE_ARITHMETIC.test(value) && !/\s-\s/.test(value));
    if (result.type === 'typography' && isFields(value) && !token.isStudio && !token.isFluent) {
      const ratio = NUMERIC.test(String(value.lineHeight)) ? Number(value.lineHeight) : 0;
      if (ratio >= LEAST_PIXELS && ratio < LARGEST_RATIO) result.value = { ...value, lineHeight: { ratio } };
    }
    if (token.modifiers && (result.type ?? 'color') === 'color') {
      result.value = modified(result, substitute(token.modifiers, token).value as Data[]);
    }
    // Checked now, so that a bad value is reported where it is written and not at an alias to it.
    for (const part of withParts(result)) requireWithin('length', cssValue(part).length, token.place);
    resolved.set(token, result);
  }

  function resolve(token: Token): Token[] {
    const trail = [token];
    const begun = new Set(trail);
    while (!resolved.has(token) && !token.isBroken) {
      const last = trail.at(-1)!;
      try {
        attempt(() => settle(last));
        last.isBroken = !resolved.has(last);
        trail.pop();
      } catch (error) {
        if (!(error instanceof Unresolved)) throw error;
        const { target } = error;
        if (begun.has(target)) {
          const cycle = trail.splice(trail.indexOf(target));
          attempt(() => rejectCycle(cycle));
          for (const member of cycle) member.isBroken = true;
        } else {
          begun.add(target);
          trail.push(target);
        }
      }
    }
    return token.isBroken ? [] : [resolved.get(token)!];
  }

  return [...tokens.values()].flatMap(resolve);
}
