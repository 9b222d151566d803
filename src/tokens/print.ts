import { ownPart, withKeptAliases } from './kept-aliases.js';
import type { Theme } from './theme.js';
import type { Token } from './token.js';

// Earlier output is known by this line, so it never changes.
const HEADER = '/* Written by `burin tokens`. Edit the token files and run it again. */';
const FLUENT_KEY = 'colorBrandBackground';
const WITH_FLUENT_KEY = ` & {
  /** Never set. FluentProvider's \`theme\` prop takes only a type that shares a key with Fluent's own. */
  ${FLUENT_KEY}?: never;
}`;

/** Whether burin wrote a file. A licence or a linter's comment may have been put above the header since. */
export const isGenerated = (text: string): boolean => text.split('\n').some(line => line.trim() === HEADER);

const quote = (text: string): string => `'${JSON.stringify(text).slice(1, -1).replace(/\\.|'/g, requote)}'`;
const requote = (found: string): string => (found === "'" ? "\\'" : found === '\\"' ? '"' : found);
const key = (name: string): string => (/^[a-z][a-z\d]*$/i.test(name) ? name : quote(name));

export interface PrintOptions {
  /** Stands in front of each custom property's name, with a hyphen. */
  prefix?: string;
  keepAliases?: boolean;
  /** The theme for `prefers-color-scheme: dark`. */
  dark?: string;
}

const DOC_LINE = /^ {2}\/\*\* .* \*\/\n/gm;

/** Output of a release that wrote no JSDoc is still up to date. */
export const isCurrentOutput = (found: string, wanted: string): boolean =>
  found === wanted ||
  found === wanted.replace(/(?<=^export const tokens = \{\n)[^]*?^\}/m, list => list.replace(DOC_LINE, ''));

function docOf({ description, deprecation }: Token): string[] {
  const text = [description, deprecation !== undefined && `@deprecated ${deprecation}`].filter(Boolean).join(' ');
  const line = text.replace(/\s+/g, ' ').replaceAll('*/', '*\\/').trim();
  return line ? [`  /** ${line} */`] : [];
}

export function printTypeScript(themes: Theme[], options: PrintOptions): string {
  const names = [...themes[0].values.keys()];
  const prefix = options.prefix ? `${options.prefix}-` : '';
  // Fluent's Theme has numbers for font weights, and strings for all else.
  const isNumber = (name: string): boolean =>
    !prefix &&
    name.startsWith('fontWeight') &&
    themes.every(theme => /^[1-9]\d{0,3}$/.test(theme.values.get(name)!.css));
  const entry = (theme: Theme, name: string): string => {
    const { css } = theme.values.get(name)!;
    return `    ${key(prefix + name)}: ${isNumber(name) ? css : quote(css)},`;
  };
  const numbers = names.filter(isNumber).map(quote).join(' | ');
  const values = numbers
    ? `{ [Name in TokenName]: Name extends ${numbers} ? number : string }`
    : `Record<${prefix ? `\`${prefix}\${TokenName}\`` : 'TokenName'}, string>`;
  return [
    HEADER,
    '',
    'export const tokens = {',
    ...names.flatMap(name => [
      ...docOf(themes[0].values.get(name)!.token),
      `  ${key(name)}: 'var(--${prefix}${name})',`,
    ]),
    '} as const;',
    '',
    'export type TokenName = keyof typeof tokens;',
    `export type ThemeName = ${themes.map(theme => quote(theme.name)).join(' | ')};`,
    `export type Theme = ${values}${!prefix && names.includes(FLUENT_KEY) ? '' : WITH_FLUENT_KEY};`,
    '',
    'export const themes: Record<ThemeName, Theme> = {',
    ...themes.flatMap(theme => [`  ${key(theme.name)}: {`, ...names.map(name => entry(theme, name)), '  },']),
    '};',
    '',
  ].join('\n');
}

/** `:root` comes first, because it is as specific as a `data-theme` on `<html>`. */
export function printCss(themes: Theme[], { prefix: word, keepAliases, dark }: PrintOptions): string {
  const prefix = word ? `${word}-` : '';
  const names = [...themes[0].values.keys()];
  const whole = themes.map(theme => keepAliases && withKeptAliases(theme, prefix));
  const declared = themes.map((theme, i): Map<string, { css: string; isRepeated?: boolean }> => {
    const [own, first] = [whole[i], whole[0]];
    return !own || !first ? theme.values : i === 0 ? own : ownPart(theme, themes[0], own, first);
  });
  const darkIndex = themes.findIndex(({ name }) => name === dark);
  /** A theme that sets none of the dark theme's tokens, such as one for density, goes with either scheme. */
  function schemeOf(i: number): 'light' | 'dark' | undefined {
    if (darkIndex < 0) return undefined;
    if (`-${themes[i].name}-`.includes(`-${dark}-`)) return 'dark';
    return [...declared[i]].some(([name, { isRepeated }]) => !isRepeated && declared[darkIndex].has(name))
      ? 'light'
      : undefined;
  }
  function blockOf(i: number, indent = ''): string {
    const lines = names.flatMap(name =>
      declared[i].has(name) ? `--${prefix}${name}: ${declared[i].get(name)!.css}` : [],
    );
    if (schemeOf(i)) lines.unshift(`color-scheme: ${schemeOf(i)}`);
    return `{\n${lines.map(line => `${indent}  ${line};\n`).join('')}${indent}}\n`;
  }
  const selectorOf = ({ name }: Theme): string => `[data-theme="${name}"]`;
  const rules = themes.map((theme, i) => `${i === 0 ? ':root,\n' : ''}${selectorOf(theme)} ${blockOf(i)}`);
  if (darkIndex > 0) {
    const rivals = themes.filter((_, i) => i !== darkIndex && schemeOf(i)).map(theme => `:not(${selectorOf(theme)})`);
    // `:where` leaves it as specific as the other rules, so that a user's override works on all alike.
    const selector = `:root${rivals.length > 0 ? `:where(${rivals.join('')})` : ''}`;
    rules.splice(1, 0, `@media (prefers-color-scheme: dark) {\n  ${selector} ${blockOf(darkIndex, '  ')}}\n`);
  }
  return [`${HEADER}\n`, ...rules.map(rule => `/* prettier-ignore */\n${rule}`)].join('\n');
}
