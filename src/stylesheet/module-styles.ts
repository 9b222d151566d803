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
  rules: SourcedRule[];
  position?: Position;
  /** Its rules style elements that have none of its classes. */
  isGlobal?: boolean;
}

/** One module's share of the CSS. It is JSON, so that a bundler's cache can keep it with the module. */
export interface ModuleStyles {
  file: string;
  salt: string;
  calls: CallStyles[];
  /** For each call that is left for run time, rules like those that it will insert; null if they could be any. */
  runtimeCalls?: (CallStyles | null)[];
  /** The renderers that it makes, with the names of their options. */
  renderers?: { position: Position; isForOtherDocument: boolean; options: string[] }[];
  /** The texts of the files that positions name, where source maps are wanted. */
  sources?: Record<string, string>;
}

/** Importing such a module styles the page. That is a side effect, whatever its package says of its scripts. */
export const hasGlobalTemplates = ({ calls }: ModuleStyles): boolean =>
  calls.some(({ isGlobal, rules }) => isGlobal && rules[0]?.bucket === 'g');
