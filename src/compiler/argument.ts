import type { Report } from './problem.js';
import type { StylePath } from './rule.js';

export type Style = Record<string, unknown>;

export const MAX_DEPTH = 64;

export function isStyle(value: unknown): value is Style {
  return !!value && typeof value === 'object' && !Array.isArray(value);
}

/** Stops at the first path that is too long: a cycle with two branches would otherwise be walked 2^64 times. */
function findTooDeep(value: unknown, depth: number): StylePath | undefined {
  if (typeof value !== 'object') return;
  for (const key in value) {
    const path = depth ? findTooDeep((value as Style)[key], depth - 1) : [];
    if (path) return [key, ...path];
  }
}

export function isShallowEnough(argument: unknown, report: Report): boolean {
  const path = findTooDeep(argument, MAX_DEPTH);
  if (path) report('too-deep', path);
  return !path;
}

/** The argument of a style function, or an empty style if it can't be walked. */
export function readArgument(argument: unknown, report: Report): Style {
  if (!isStyle(argument)) report('bad-argument', [], argument);
  else if (isShallowEnough(argument, report)) return argument;
  return {};
}

/** A value that has to be a block of styles, or an empty style if it isn't. */
export function readBlock(value: unknown, path: StylePath, report: Report): Style {
  if (isStyle(value)) return value;
  if (value != null) report('not-object', path, value);
  return {};
}

/** Calls `visit` for each item of an array, or once for anything else. */
export function eachItem(value: unknown, path: StylePath, visit: (item: unknown, path: StylePath) => void): void {
  if (Array.isArray(value)) value.forEach((item, index) => visit(item, [...path, `${index}`]));
  else visit(value, path);
}
