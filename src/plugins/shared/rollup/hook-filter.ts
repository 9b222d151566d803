import path from 'node:path';

/* The `filter` of a `load` or `transform` hook, in the forms that Rollup, Rolldown and Vite take. */

type Pattern = string | RegExp;
type Patterns = Pattern | Pattern[] | { include?: Pattern | Pattern[]; exclude?: Pattern | Pattern[] };

/** Rolldown's composable form. */
interface Expression {
  kind: string;
  expr: Expression;
  args: Expression[];
  pattern: Pattern | boolean;
  key: string;
  params?: { cleanUrl?: boolean };
}

export type HookFilter = { id?: Patterns; code?: Patterns; moduleType?: Patterns } | Expression[];

/** What is left out is not known yet, and passes. */
interface Subject {
  id: string;
  code?: string;
  moduleType?: string;
}

const slashed = (file: string): string => file.replaceAll('\\', '/');

function matchesGlob(id: string, glob: string): boolean {
  const picomatch = require('picomatch') as typeof import('picomatch');
  return picomatch.isMatch(id, glob.startsWith('**') ? glob : slashed(path.resolve(glob)), { dot: true });
}

function allows(
  patterns: Patterns | undefined,
  value: string | undefined,
  matchesString: (value: string, pattern: string) => boolean,
): boolean {
  if (!patterns || value === undefined) return true;
  const isList = typeof patterns === 'string' || patterns instanceof RegExp || Array.isArray(patterns);
  const { include = [], exclude = [] } = isList ? { include: patterns } : patterns;
  const matches = (pattern: Pattern): boolean =>
    typeof pattern === 'string' ? matchesString(value, pattern) : value.search(pattern) >= 0;
  const included = [include].flat();
  return ![exclude].flat().some(matches) && (included.length === 0 || included.some(matches));
}

function holds({ kind, expr, args, pattern, key, params }: Expression, subject: Subject): boolean {
  const equals = (value: string): boolean =>
    pattern instanceof RegExp ? value.search(pattern) >= 0 : value === pattern;
  const { id, code = '', moduleType = '' } = subject;
  switch (kind) {
    case 'and':
      return args.every(item => holds(item, subject));
    case 'or':
      return args.some(item => holds(item, subject));
    case 'not':
      return !holds(expr, subject);
    case 'id':
      return equals(slashed(params?.cleanUrl ? id.replace(/[?#].*/s, '') : id));
    case 'moduleType':
      return equals(moduleType);
    case 'code':
      return typeof pattern === 'string' ? code.includes(pattern) : equals(code);
    case 'query': {
      const value = new URLSearchParams(/\?[^#]*/.exec(id)?.[0]).get(key);
      return typeof pattern === 'boolean' ? pattern === (value !== null) : equals(value ?? '');
    }
    default:
      return false;
  }
}

export function passes(filter: HookFilter | undefined, subject: Subject): boolean {
  if (!filter) return true;
  if (Array.isArray(filter)) {
    if (subject.code === undefined) return true;
    const first = filter.find(({ expr }) => holds(expr, subject));
    return first ? first.kind === 'include' : !filter.some(({ kind }) => kind === 'include');
  }
  return (
    allows(filter.id, slashed(subject.id), matchesGlob) &&
    allows(filter.code, subject.code, (code, part) => code.includes(part)) &&
    allows(filter.moduleType, subject.moduleType, (type, wanted) => type === wanted)
  );
}
