import path from 'node:path';
import { relativePath } from '../../diagnostics/index.js';
import { isInstalled } from '../../modules/index.js';

/* What the app's own `turbopack.rules` say of a file. Turbopack matches them in native code, and tells loaders nothing. */

/** JSON has no regular expressions. */
type Pattern = string | { source: string; flags: string };

type Condition =
  | string
  | { all?: Condition[]; any?: Condition[]; not?: Condition; path?: Pattern; content?: Pattern; query?: Pattern };

type LoaderItem = string | { loader: string; options?: object };

export interface TurbopackRule {
  glob: string;
  loaders: { loader: string; options?: object }[];
  condition?: Condition;
  type?: string;
}

export interface Subject {
  root: string;
  file: string;
  query: string;
  mode: string;
  text(): string;
}

/** The config's rules in one form, as JSON. */
export function plainRules(rules: Record<string, unknown> = {}): TurbopackRule[] {
  const all = Object.entries(rules).flatMap(([glob, items]) =>
    ([items].flat() as (LoaderItem | { loaders?: LoaderItem[] })[]).map(item => {
      const rule = typeof item === 'string' || 'loader' in item ? { loaders: [item] } : item;
      const loaders = (rule.loaders ?? []).map(loader => (typeof loader === 'string' ? { loader } : loader));
      return { ...rule, glob, loaders };
    }),
  );
  const plain = (_key: string, value: unknown): unknown =>
    value instanceof RegExp ? { source: value.source, flags: value.flags } : value;
  return JSON.parse(JSON.stringify(all, plain)) as TurbopackRule[];
}

function matchesGlob(glob: string, { root, file }: Subject): boolean {
  const picomatch = require('picomatch') as typeof import('picomatch');
  // A glob with a folder starts from Turbopack's root, which may be above the app.
  return glob.includes('/')
    ? picomatch.isMatch(relativePath(root, file), glob, { dot: true }) ||
        picomatch.isMatch(relativePath(path.parse(file).root, file), `**/${glob}`, { dot: true })
    : picomatch.isMatch(path.basename(file), glob, { dot: true });
}

const every = (answers: (boolean | undefined)[]): boolean | undefined =>
  answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
const not = (answer: boolean | undefined): boolean | undefined => (answer === undefined ? undefined : !answer);

/** Undefined if it depends on what a loader is not told, such as whether the module is for the browser. */
function holds(condition: Condition, subject: Subject): boolean | undefined {
  if (condition === 'foreign') return isInstalled(subject.file);
  if (condition === 'development' || condition === 'production') return condition === subject.mode;
  if (typeof condition === 'string') return undefined;
  if (condition.all) return every(condition.all.map(item => holds(item, subject)));
  if (condition.any) return not(every(condition.any.map(item => not(holds(item, subject)))));
  if (condition.not) return not(holds(condition.not, subject));
  const test = (pattern: Pattern, value: string): boolean =>
    typeof pattern === 'string' ? pattern === value : new RegExp(pattern.source, pattern.flags).test(value);
  const { path: where, content, query } = condition;
  const file = relativePath(subject.root, subject.file);
  return (
    !('contentType' in condition) &&
    (!where || (typeof where === 'string' ? matchesGlob(where, subject) : test(where, file))) &&
    (query === undefined || test(query, subject.query)) &&
    (!content || test(content, subject.text()))
  );
}

/** The rules that apply or may apply, in the order of the config. */
export function rulesFor(rules: TurbopackRule[], subject: Subject): (TurbopackRule & { isCertain: boolean })[] {
  return rules.flatMap(rule => {
    const applies = matchesGlob(rule.glob, subject) && (!rule.condition || holds(rule.condition, subject));
    return applies === false ? [] : { ...rule, isCertain: applies === true };
  });
}
