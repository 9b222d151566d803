/** The source of a regular expression that matches any of the words. */
export const anyOf = (words: Iterable<string>): string =>
  [...words].map(word => word.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')).join('|');
