import { diagnostic, type Diagnostic, type Location } from '../diagnostics/index.js';
import { isInstalled } from '../modules/index.js';
import type { Cascade, CascadeRule } from './cascade.js';
import { findCollisions } from './collisions.js';
import type { ModuleStyles, SourcedRule } from './module-styles.js';
import type { Sheet } from './print.js';

const LISTED_FILES = 5;

const startOf = ({ file }: ModuleStyles): Location => ({ file, line: 1, column: 1 });
const placeOf = ({ module, position }: CascadeRule): Location => ({ ...startOf(module), ...position });

/** What is wrong with a build's rules as a whole. `salt` defaults to that of the project's own files. */
export const checkCascade = (cascade: Cascade, salt?: string): Diagnostic[] => [
  ...findCollisions(cascade).map(({ kind, name, rules }) => {
    const [summary, hint] =
      kind === 'class'
        ? [
            `Two different declarations hash to the class \`${name}\`, so each element would get both.`,
            'Spell one value another way, such as 0.5 for .5, or set `classNameHashSalt`.',
          ]
        : [
            `Two different properties hash to the key \`${name}\`, so mergeClasses() would keep only one of them.`,
            'If one element can get both, spell the selector or condition of one another way.',
          ];
    const canBeMended = kind === 'class' && rules.some(({ module }) => !isInstalled(module.file));
    const steps = rules.map((rule): [Location, string] => [placeOf(rule), rule.css]);
    const code = `${kind}-collision` as const;
    return diagnostic(canBeMended ? 'error' : 'warning', { code, place: steps[0][0], summary, steps, hint });
  }),
  ...checkSalts(cascade.modules, salt),
];

function checkSalts(
  modules: ModuleStyles[],
  salt = modules.find(({ file }) => !isInstalled(file))?.salt ?? '',
): Diagnostic[] {
  const others = modules.filter(module => module.salt !== salt);
  if (others.length === 0) return [];
  const listed = others.slice(0, LISTED_FILES);
  const more = others.length > LISTED_FILES ? `${others.length - LISTED_FILES} more files differ too. ` : '';
  return [
    diagnostic('warning', {
      code: 'salt-mismatch',
      place: startOf(others[0]),
      summary: `This build's classNameHashSalt is ${JSON.stringify(salt)}, but precompiled code keeps the class names that it has.`,
      steps: listed.map(module => [startOf(module), `has the salt ${JSON.stringify(module.salt)}.`]),
      hint: `${more}Their classes can clash with another bundle on the page. Compile those packages with the same salt, or with none.`,
    }),
  ];
}

/** For modules that only some pages run, where every page links one sheet. */
export const checkSharedGlobals = (modules: ModuleStyles[]): Diagnostic[] =>
  modules.flatMap(module => {
    const stylesElements = ({ css }: SourcedRule): boolean =>
      !/^@(font-face|(-webkit-)?keyframes|property)\b/.test(css);
    const call = module.calls.find(({ isGlobal, rules }) => isGlobal && rules.some(stylesElements));
    if (!call || isInstalled(module.file)) return [];
    return diagnostic('warning', {
      code: 'global-rule-shared',
      place: { ...startOf(module), ...call.position },
      summary:
        'All routes link one sheet, so these global rules apply on every route, and not only on those that import them.',
      hint: 'If that is right, import the file from the root layout or `_app`. If not, put `// burin-ignore` before the call.',
    });
  });

/** For old browsers, Lightning CSS tells direction by a list of languages, which starts with this one. */
const BY_LANGUAGE = /(\.[\w-]+)[^{},]*?:lang\(ae\)/g;

/** The classes, with their dots, whose specificity a minifier has changed. The order of atomic rules depends on that. */
export const loweredIn = (minified: string): Set<string> =>
  new Set(minified.includes(':lang(ae)') ? [...minified.matchAll(BY_LANGUAGE)].map(([, name]) => name) : []);

/** `hint` names the tool's setting. */
export const loweredWarning = (place: Location, hint: string): Diagnostic =>
  diagnostic('warning', {
    code: 'lowered',
    place,
    summary:
      'Lightning CSS rewrote logical properties or :dir() as :lang() selectors. Those ignore `dir`, and outrank rules that should win.',
    hint,
  });

export function checkMinified(sheets: Iterable<Sheet>, minified: string, hint: string): Diagnostic[] {
  const lowered = loweredIn(minified);
  if (lowered.size === 0) return [];
  const rule = [...sheets]
    .flatMap(({ css, rules }) => (css.includes(':lang(ae)') ? [] : (rules?.() ?? [])))
    .find(({ css }) => css.match(/\.[\w-]+/g)?.some(name => lowered.has(name)));
  return rule ? [loweredWarning(placeOf(rule), hint)] : [];
}
