const lowerFirst = (word: string): string =>
  word.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}+/u, capitals => capitals.toLowerCase());
const upperFirst = (word: string): string => word.replace(/^./u, letter => letter.toUpperCase());

/** A path in camelCase, less a leading `Set` and a trailing `$root`. */
export function nameOf(path: string): string {
  const trimmed = path.normalize().replace(/^Set\.|\.\$root$/g, '');
  const words = trimmed.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words.map((word, i) => (i === 0 ? lowerFirst(word) : upperFirst(word))).join('');
}

/** Such a name needs no escape in a selector, a string or an attribute. */
export const isThemeName = (name: string): boolean => /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*$/u.test(name);

/** An export's name for a theme, with a hyphen in place of what `isThemeName` refuses. */
export const themeNameOf = (name: string): string => (name.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*/gu) ?? []).join('-');

/** For a path whose usual name another has: `gap.2_5` gives `gap2_5`, and failing that `gap_2_5`. */
export function spareNamesOf(path: string): string[] {
  const keys = path
    .normalize()
    .replace(/^Set\.|\.\$root$/g, '')
    .split('.');
  const words = keys.map(key => key.replace(/[^\p{L}\p{M}\p{N}]+/gu, '_'));
  return [words.map((word, i) => (i === 0 ? lowerFirst(word) : upperFirst(word))).join(''), words.join('_')];
}
