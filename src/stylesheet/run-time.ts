import { compareTiers, type OrderOptions } from '../compiler/order.js';
import { diagnostic, type Diagnostic, type Location } from '../diagnostics/index.js';
import { Cascade, type CascadeRule } from './cascade.js';
import type { ModuleStyles } from './module-styles.js';
import { Repeats } from './repeats.js';

/**
 * A call that is left for run time is one more sheet, which follows the page's first and precedes any lazy one. These
 * are the extracted rules for which that order would be wrong.
 */
export interface ConflictingRules {
  /** They must beat such a call's rules, so its renderer gets a copy of them. In cascade order. */
  stronger: CascadeRule[];
  /** They must lose, so they stand in the first sheet alone. */
  weaker: Set<CascadeRule>;
}

export function conflictsWithRuntimeCalls(cascade: Cascade, options: OrderOptions): ConflictingRules {
  const { rules, conflicts, modules } = cascade;
  const runtimeCalls = modules.flatMap(module => module.runtimeCalls ?? []);
  if (runtimeCalls.length === 0) return { stronger: [], weaker: new Set() };
  if (runtimeCalls.some(({ sketch }) => !sketch)) return { stronger: rules, weaker: new Set(rules) };

  const sketched = new Cascade([{ file: '', salt: '', calls: runtimeCalls.map(({ sketch }) => sketch!) }], options)
    .rules;
  const [stronger, weaker] = [new Set<CascadeRule>(), new Set<CascadeRule>()];
  const families = new Set(conflicts.families(rules).values());
  for (const sketches of new Set(conflicts.families(sketched).values())) {
    const { members } = sketches;
    for (const family of families) {
      if (!conflicts.between(sketches, family)) continue;
      // Members are in cascade order, so the first and the last stand for all.
      for (const rule of family.members) {
        if (compareTiers(rule, members[0], options) > 0) stronger.add(rule);
        if (compareTiers(rule, members.at(-1)!, options) <= 0) weaker.add(rule);
      }
    }
  }
  const repeats = new Repeats(cascade);
  const { printed } = repeats.close(stronger, [{ rules: new Set(rules) }], Infinity);
  return { stronger: rules.filter(rule => printed.has(rule)), weaker: repeats.withWeaker(weaker) };
}

const LISTED_CAUSES = 3;

/** Whether a module's code needs the script of `script.ts` to have run. */
export const needsScript = ({ runtimeCalls, renderers }: ModuleStyles): boolean =>
  !!runtimeCalls || !!renderers?.some(({ isForOtherDocument }) => isForOtherDocument);

/** For each option of a renderer that extracted rules don't obey, what to do. */
const RENDERER_OPTIONS: Record<string, string> = {
  compareMediaQueries: 'Give the same function to burin, as its option of that name.',
  compareContainerQueries: 'Give the same function to burin, as its option of that name.',
  unstable_filterCSSRule:
    'Drop those rules with a plugin in `postcssPlugins`, and put `// burin-ignore` before the call.',
  insertionPoint:
    "Extracted rules follow the app's own CSS. If that order is right, put `// burin-ignore` before the call.",
};

/** Where extraction can't do what the app's renderers did. */
export function checkRenderers({ modules }: Cascade, options: object): Diagnostic[] {
  const renderers = modules.flatMap(({ file, renderers = [] }) =>
    renderers.map(({ position, ...use }) => ({ ...use, place: { file, ...position } })),
  );
  const diagnostics = renderers.flatMap(({ place, options: names, isForOtherDocument }) =>
    names.flatMap(name => {
      if (isForOtherDocument || !Object.hasOwn(RENDERER_OPTIONS, name) || name in options) return [];
      const summary = `Extracted rules don't pass through this renderer, so its \`${name}\` has no effect on them.`;
      return diagnostic('warning', { code: 'renderer-option', place, summary, hint: RENDERER_OPTIONS[name] });
    }),
  );
  const other = renderers.find(({ isForOtherDocument }) => isForOtherDocument);
  for (const { file, calls } of other ? modules : []) {
    for (const { isGlobal, rules, position } of calls) {
      if (!isGlobal || rules[0]?.bucket !== 'd') continue;
      const place: Location = { file, line: 1, column: 1, ...position };
      diagnostics.push(
        diagnostic('warning', {
          code: 'global-rule-copied',
          place,
          summary:
            'Once extracted, these global rules apply in every document, and not only where their hook is called.',
          steps: [[other!.place, 'makes a renderer for another document.']],
          hint: 'Put `// burin-ignore` before the call, to leave it for run time.',
        }),
      );
    }
  }
  return diagnostics;
}

/** Says why the JavaScript holds every rule a second time, if it does. `size` is that of the copy. */
export function checkCopy({ modules, rules }: Cascade, size: string): Diagnostic[] {
  const causes = modules.flatMap(({ file, renderers = [], runtimeCalls = [] }) => [
    ...renderers.flatMap(({ position, isForOtherDocument }): [Location, string][] =>
      isForOtherDocument
        ? [[{ file, ...position }, 'makes a renderer that may be for a frame, a window or a shadow root.']]
        : [],
    ),
    ...runtimeCalls.flatMap(({ position, sketch, isIgnored }): [Location, string][] =>
      sketch || isIgnored ? [] : [[{ file, ...position }, 'is left for run time, and may set any property.']],
    ),
  ]);
  if (causes.length === 0 || rules.length === 0) return [];
  return [
    diagnostic('warning', {
      code: 'rules-copied',
      place: causes[0][0],
      summary: `The JavaScript needs a copy of every extracted rule, which adds ${size}.`,
      steps: causes.slice(0, LISTED_CAUSES),
      hint: "Write out the call's properties, or load that code lazily. If the renderer needs no extracted rule, put `// burin-ignore` before it.",
    }),
  ];
}
