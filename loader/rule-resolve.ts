import type { LoaderContext, RuleSetRule } from 'webpack';

const HIDDEN =
  "burin: Rspack hides a rule's own `resolve` from loaders, so this file's styles may have been computed from other files than the bundle uses. Move it to the top-level `resolve`, or repeat it in the loader's `webpackResolveOptions`.";

/** Whether a condition holds for the file; `undefined` if there is none, or only Rspack can tell. */
function holds(condition: unknown, file: string): boolean | undefined {
  if (condition instanceof RegExp) return file.search(condition) >= 0;
  if (typeof condition === 'string') return file.startsWith(condition);
  if (!Array.isArray(condition)) return undefined;
  const answers = condition.map(item => holds(item, file));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

function mayChangeResolving(rules: unknown[], file: string): boolean {
  return (rules.filter(Boolean) as RuleSetRule[]).some(
    ({ test, include, exclude, resolve = {}, rules = [], oneOf = [] }) => {
      if (holds(test, file) === false || holds(include, file) === false || holds(exclude, file)) return false;
      return (
        Object.keys(resolve).some(key => key !== 'fullySpecified') || mayChangeResolving([...rules, ...oneOf], file)
      );
    },
  );
}

/** For Rspack, whose modules have no `resolveOptions`. */
export function warnOfRuleResolve(loader: LoaderContext<unknown>): void {
  if (mayChangeResolving(loader._compiler!.options.module?.rules ?? [], loader.resourcePath)) {
    loader.emitWarning(Object.assign(new Error(HIDDEN), { hideStack: true }));
  }
}
