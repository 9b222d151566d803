import type { Theme } from './theme.js';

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

export function printTypeScript(themes: Theme[]): string {
  const names = [...themes[0].values.keys()];
  // Fluent's Theme has numbers for font weights, and strings for all else.
  const isNumber = (name: string): boolean =>
    name.startsWith('fontWeight') && themes.every(theme => /^[1-9]\d{0,3}$/.test(theme.values.get(name)!.css));
  const entry = (theme: Theme, name: string): string => {
    const { css } = theme.values.get(name)!;
    return `    ${key(name)}: ${isNumber(name) ? css : quote(css)},`;
  };
  const numbers = names.filter(isNumber).map(quote).join(' | ');
  const values = numbers
    ? `{ [Name in TokenName]: Name extends ${numbers} ? number : string }`
    : 'Record<TokenName, string>';
  return [
    HEADER,
    '',
    'export const tokens = {',
    ...names.map(name => `  ${key(name)}: 'var(--${name})',`),
    '} as const;',
    '',
    'export type TokenName = keyof typeof tokens;',
    `export type ThemeName = ${themes.map(theme => quote(theme.name)).join(' | ')};`,
    `export type Theme = ${values}${names.includes(FLUENT_KEY) ? '' : WITH_FLUENT_KEY};`,
    '',
    'export const themes: Record<ThemeName, Theme> = {',
    ...themes.flatMap(theme => [`  ${key(theme.name)}: {`, ...names.map(name => entry(theme, name)), '  },']),
    '};',
    '',
  ].join('\n');
}

/** `:root` comes first, because it is as specific as a `data-theme` on `<html>`. */
export function printCss(themes: Theme[]): string {
  const names = [...themes[0].values.keys()];
  const rules = themes.map(({ name, values }, i) => {
    const declarations = names.map(token => `  --${token}: ${values.get(token)!.css};\n`).join('');
    return `/* prettier-ignore */\n${i === 0 ? ':root,\n' : ''}[data-theme="${name}"] {\n${declarations}}\n`;
  });
  return [`${HEADER}\n`, ...rules].join('\n');
}
