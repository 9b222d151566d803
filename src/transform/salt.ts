import hash from '@emotion/hash';
import type { ClassMap, Rule } from '../compiler/index.js';

const SALT_COMMENT = /\/\*\s*@griffel:classNameHashSalt (".*")\s*\*\//;

/** The salt that compiled code says it has. */
export const saltIn = (text: string): string => JSON.parse(SALT_COMMENT.exec(text)?.[1] ?? '""') as string;

/** What a precompiled helper takes before its rules: slots, or the class of a reset in one direction. */
export type Classes = Record<string, ClassMap> | string | null;

/**
 * Gives a precompiled call classes that no other build has, so that no other build's sheet holds a rule for them. The
 * keys stay, as `mergeClasses` goes by them, and so does a class's first letter, which tells its kind. A label,
 * which is its own key, stays too.
 */
export function withSalt(salt: string, classes: Classes[], rules: Rule[]): { classes: Classes[]; rules: Rule[] } {
  const names = new Map<string, string>();
  function rename(value: unknown): unknown {
    if (!value) return value;
    if (typeof value === 'string') return names.set(value, value[0] + hash(salt + value)).get(value);
    if (Array.isArray(value)) return value.map(rename);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, key === item ? item : rename(item)]));
  }
  return {
    classes: rename(classes) as Classes[],
    rules: rules.map(rule => ({ ...rule, css: rule.css.replace(/(?<=\.)[\w-]+/g, name => names.get(name) ?? name) })),
  };
}
