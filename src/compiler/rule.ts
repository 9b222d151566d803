/** `g` holds the rules of templates. They are always extracted, so it never appears in compiled code. */
export type Bucket = 'r' | 'g' | 'd' | 'l' | 'v' | 'w' | 'f' | 'i' | 'h' | 'a' | 's' | 'k' | 't' | 'm' | 'c' | 'x';

/** The keys and array indexes that lead from a style function's argument to one value. */
export type StylePath = readonly string[];

export interface Rule {
  css: string;
  bucket: Bucket;
  /** 0 for a longhand, -1 or -2 for a shorthand, and 3 more in `@starting-style`. */
  priority: number;
  /** The media condition in bucket `m`, the container condition in `c` and `x`, and otherwise empty. */
  condition: string;
  /** What made the rule. Precompiled rules have none. */
  path?: StylePath;
}

/** A slot: for each property key a class, `[ltr, rtl]`, or 0 for "cleared". */
export type ClassMap = Record<string, string | [string, string] | 0>;

export type RuleEntry = string | [string, { p?: number; m?: string; x?: string }];

/** Rules as compiled code carries them. */
export type Buckets = Partial<Record<Bucket, RuleEntry[]>>;
