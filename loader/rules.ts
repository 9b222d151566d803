import type { Compiler, ResolveOptions, RuleSetRule } from 'webpack';

/*
 * What `module.rules` say of a module that the bundler has not built yet. Rspack matches rules in native code, and
 * tells loaders nothing of the result, so they are matched here for both bundlers.
 */

/** What the conditions of rules can ask about. */
export interface Subject {
  resource: string;
  resourceQuery: string;
  issuer: string;
  issuerLayer: string;
  dependency: string;
  descriptionData?: object;
}

export interface LoaderUse {
  loader: string;
  options?: string | object;
}

export interface ModuleSettings {
  /** Undefined where the bundler's default holds. */
  type?: string;
  layer?: string;
  resolve?: ResolveOptions;
  /** In the order of a request, in which the last runs first. */
  loaders: LoaderUse[];
  hasOwnParser: boolean;
}

function holds(condition: unknown, value: unknown): boolean {
  if (typeof condition === 'function') return !!condition(value);
  if (typeof condition === 'boolean') return condition === value;
  if (typeof condition === 'string')
    return condition ? typeof value === 'string' && value.startsWith(condition) : !value;
  if (condition instanceof RegExp) return value !== undefined && String(value).search(condition) >= 0;
  if (Array.isArray(condition)) return condition.some(item => holds(item, value));
  if (!condition) return false;
  const { and = [], or, not } = condition as { and?: unknown[]; or?: unknown[]; not?: unknown };
  return (
    and.every(item => holds(item, value)) && (!or || holds(or, value)) && (not === undefined || !holds(not, value))
  );
}

function matches(rule: RuleSetRule, subject: Subject, compiler: Compiler): boolean {
  const { resource } = subject;
  const allows = (condition: unknown, value: unknown): boolean => condition === undefined || holds(condition, value);
  const fieldOf = (name: string): unknown =>
    name.split('.').reduce((data, key) => Object(data)[key], subject.descriptionData);
  return (
    [rule.test, rule.include, rule.resource, rule.realResource].every(condition => allows(condition, resource)) &&
    !(rule.exclude && holds(rule.exclude, resource)) &&
    (['resourceQuery', 'issuer', 'issuerLayer', 'dependency'] as const).every(key => allows(rule[key], subject[key])) &&
    allows(rule.compiler, compiler.name ?? '') &&
    [rule.resourceFragment, rule.scheme, rule.mimetype].every(condition => allows(condition, '')) &&
    Object.values({ ...rule.with, ...rule.assert }).every(condition => allows(condition, undefined)) &&
    Object.entries(rule.descriptionData ?? {}).every(([name, condition]) => allows(condition, fieldOf(name)))
  );
}

function loadersIn(use: unknown, subject: Subject): LoaderUse[] {
  if (typeof use === 'function') return loadersIn(use({ ...subject, realResource: subject.resource }), subject);
  if (Array.isArray(use)) return use.flatMap(item => loadersIn(item, subject));
  const { loader, options } = (typeof use === 'string' ? { loader: use } : use || {}) as Partial<LoaderUse>;
  return loader ? [{ loader, options }] : [];
}

export function settingsOf(subject: Subject, compiler: Compiler): ModuleSettings {
  const settings: ModuleSettings = { loaders: [], hasOwnParser: false };
  const stages = { post: [] as LoaderUse[], normal: [] as LoaderUse[], pre: [] as LoaderUse[] };
  function apply(item: unknown): boolean {
    const rule = item as RuleSetRule;
    if (!item || typeof item !== 'object' || !matches(rule, subject, compiler)) return false;
    settings.type = rule.type ?? settings.type;
    settings.layer = rule.layer ?? settings.layer;
    settings.hasOwnParser ||= typeof Object(rule.parser).parse === 'function';
    stages[rule.enforce ?? 'normal'].push(...loadersIn(rule.use ?? rule, subject));
    if (rule.resolve) settings.resolve = compiler.webpack.util.cleverMerge(settings.resolve ?? {}, rule.resolve);
    rule.rules?.forEach(apply);
    rule.oneOf?.some(apply);
    return true;
  }
  compiler.options.module.rules.forEach(apply);
  return { ...settings, loaders: [...stages.post, ...stages.normal, ...stages.pre] };
}
