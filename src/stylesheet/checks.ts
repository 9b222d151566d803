import { isInstalled } from '../../evaluators/index.js';
import { diagnostic, type Diagnostic, type Location } from '../diagnostics/index.js';
import type { Cascade, CascadeRule } from './cascade.js';
import { findCollisions } from './collisions.js';
import type { ModuleStyles } from './module-styles.js';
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

/** For old browsers, Lightning CSS tells direction by a list of languages, which starts with this one. */
const BY_LANGUAGE = /(\.[\w-]+)[^{},]*?:lang\(ae\)/g;

/** Whether a minifier changed a rule's specificity, on which the order of atomic rules rests. `hint` names the setting. */
export function checkMinified(sheets: Iterable<Sheet>, minified: string, hint: string): Diagnostic[] {
  if (!minified.includes(':lang(ae)')) return [];
  const lowered = new Set([...minified.matchAll(BY_LANGUAGE)].map(([, name]) => name));
  const rule = [...sheets]
    .flatMap(({ css, rules }) => (css.includes(':lang(ae)') ? [] : (rules?.() ?? [])))
    .find(({ css }) => css.match(/\.[\w-]+/g)?.some(name => lowered.has(name)));
  const summary =
    'Lightning CSS rewrote logical properties or :dir() as :lang() selectors. Those ignore `dir`, and outrank rules that should win.';
  return rule ? [diagnostic('warning', { code: 'lowered', place: placeOf(rule), summary, hint })] : [];
}
