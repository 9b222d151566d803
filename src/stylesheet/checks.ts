import path from 'node:path';
import { isInstalled } from '../../evaluators/index.js';
import type { Cascade, CascadeRule } from './cascade.js';
import { findCollisions } from './collisions.js';

export interface Findings {
  errors: string[];
  warnings: string[];
}

/** What is wrong with a build's rules as a whole. `salt` defaults to that of the project's own files. */
export function checkCascade(cascade: Cascade, root: string, salt?: string): Findings {
  const findings: Findings = { errors: [], warnings: [] };
  const relative = (file: string): string => path.relative(root, file).split(path.sep).join('/');
  const show = ({ module, position, css }: CascadeRule): string =>
    `  ${relative(position?.file ?? module.file)}${position ? `:${position.line}:${position.column}` : ''} ${css}`;

  for (const { kind, name, rules } of findCollisions(cascade)) {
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
    findings[canBeMended ? 'errors' : 'warnings'].push([summary, ...rules.map(show), `  ${hint}`].join('\n'));
  }

  const own = salt ?? cascade.modules.find(({ file }) => !isInstalled(file))?.salt ?? '';
  const others = cascade.modules.filter(module => module.salt !== own);
  if (others.length > 0) {
    const listed = others
      .slice(0, 5)
      .map(module => `  ${relative(module.file)} has the salt ${JSON.stringify(module.salt)}.`);
    findings.warnings.push(
      [
        `This build's classNameHashSalt is ${JSON.stringify(own)}, but precompiled code keeps the class names that it has.`,
        ...listed,
        ...(others.length > 5 ? [`  ${others.length - 5} more files differ too.`] : []),
        '  Their classes can clash with another bundle on the page. Compile those packages with the same salt.',
      ].join('\n'),
    );
  }
  return findings;
}
