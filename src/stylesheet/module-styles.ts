import type { ClassMap, Rule } from '../compiler/index.js';

export interface Position {
  /** Counts from 1. */
  line: number;
  /** Counts from 1. */
  column: number;
  /** The original file, if the module was itself compiled from another. */
  file?: string;
}

export interface SourcedRule extends Omit<Rule, 'path'> {
  /** Only where source maps are wanted. Otherwise the call's stands for it. */
  position?: Position;
}

export interface CallStyles {
  /** The slots of atomic styles. */
  slots?: Record<string, ClassMap>;
  /** The classes of a reset, in a build with `compact`. */
  resets?: string[];
  rules: SourcedRule[];
  position?: Position;
  /** Its rules style elements that have none of its classes. */
  isGlobal?: boolean;
  /** Under a dev server, the name by which its hook announces its first call. */
  hook?: string;
}

/** A place in the code that needs extracted rules at run time. */
export interface Site {
  position: Position;
  /** It can run only if one of these exports is used. Absent if it may run anyway. */
  exports?: string[];
}

/** One module's share of the CSS. It is JSON, so that a bundler's cache can keep it with the module. */
export interface ModuleStyles {
  file: string;
  salt: string;
  calls: CallStyles[];
  /** The calls that are left for run time. A sketch has rules like those that the call will insert, if that is known. */
  runtimeCalls?: (Site & { sketch?: CallStyles; isIgnored?: boolean })[];
  /** The renderers that it makes, with the names of their options. */
  renderers?: (Site & { isForOtherDocument: boolean; options: string[] })[];
  /** Its code gives rules to a renderer. Only production builds look for this. */
  insertsRules?: boolean;
  /** It defines `mergeClasses`. Only production builds look for this. */
  mergesClasses?: boolean;
  /** Its class maps are written out with their hashed keys, in a build with `compact`. */
  hasHashedKeys?: boolean;
  /** Its calls have marks where their short names go. */
  isMarked?: boolean;
  /** The texts of the files that positions name, where source maps are wanted. */
  sources?: Record<string, string>;
}

/** Importing such a module styles the page. That is a side effect, whatever its package says of its scripts. */
export const hasGlobalTemplates = ({ calls }: ModuleStyles): boolean =>
  calls.some(({ isGlobal, rules }) => isGlobal && rules[0]?.bucket === 'g');

/**
 * Leaves out what tree shaking has dropped from a module. A bundler tells either the code that it kept, or the exports
 * that are used.
 */
export function keptPart(
  module: ModuleStyles,
  { code, usedExports }: { code?: () => string; usedExports?: Set<string> },
): ModuleStyles {
  if (!module.runtimeCalls && !module.renderers && !module.insertsRules) return module;
  const has = (word: string): boolean => !code || code().includes(word);
  const isUsed = ({ exports }: Site): boolean =>
    !usedExports || !exports || exports.some(name => usedExports.has(name));
  const runtimeCalls = has('__burinLeft') ? module.runtimeCalls?.filter(isUsed) : undefined;
  return {
    ...module,
    runtimeCalls: runtimeCalls?.length ? runtimeCalls : undefined,
    renderers: module.renderers?.filter(site => isUsed(site) && (!site.isForOtherDocument || has('__burinRenderer'))),
    insertsRules: module.insertsRules && has('insertCSSRules'),
  };
}
