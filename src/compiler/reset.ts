import hash from '@emotion/hash';
import { isStyle, readArgument, type Style } from './argument.js';
import { withoutRepeats } from './buckets.js';
import { declarationSource, readDeclaration, restoreSemicolons } from './declaration.js';
import { compileKeyframes, holdsKeyframes } from './keyframes.js';
import { attachToParent, readNesting } from './nesting.js';
import { reporterFor, type CompileOptions } from './options.js';
import type { Report } from './problem.js';
import { flipDeclaration } from './rtl.js';
import type { Rule, StylePath } from './rule.js';
import { isGroupingRule, parse, print, type CssNode } from './stylesheet.js';

/** Marks a comma inside brackets. The class name is hashed with an `&` there, as Griffel's is; the CSS has none. */
const HASHED_AMPERSAND = '\x02';

function bodySource(style: Style, parentPath: StylePath, report: Report, inScope?: boolean): string[] {
  const bodies = ['', ''];
  const append = (sourceFor: (side: number) => string): void => bodies.forEach((_, i) => (bodies[i] += sourceFor(i)));

  for (const key in style) {
    const value = style[key];
    const path = [...parentPath, key];

    if (holdsKeyframes(key, value)) {
      const animations = compileKeyframes(value, 'r', path, report);
      for (const [ltr, rtl] of animations) append(side => (side ? (rtl.name === ltr.name ? '' : rtl.css) : ltr.css));
      append(side => `animation-name:${animations.map(pair => pair[side].name)};`);
    } else if (isStyle(value)) {
      const [kind, condition] = readNesting(key, inScope, path, report) ?? [];
      if (!kind) continue;
      const inner = bodySource(value, path, report, inScope || kind === 'scope');
      const head = kind === 'selector' ? attachToParent(key, HASHED_AMPERSAND) : key;
      append(side => (kind === 'scope' ? `@scope ${condition}{:scope{${inner[side]}}}` : `${head}{${inner[side]}}`));
    } else {
      const ltr = readDeclaration(key, value, path, report);
      const rtl = ltr && flipDeclaration(ltr, path, report);
      if (rtl) append(side => declarationSource(side ? rtl : ltr));
    }
  }
  return bodies;
}

/** Makes the class the root of each `@scope`, and moves other at-rules out of it, so that `@scope` is innermost. */
function rootScopes(nodes: CssNode[], className: string, inScope?: boolean): CssNode[] {
  // The loop also reaches the nodes that it appends.
  for (const node of nodes) {
    const isScope = node.type === '@scope';
    if (isScope) {
      node.value = node.value.replace(/^@scope to/, `@scope (.${className}) to`);
      for (const group of node.children.filter(isGroupingRule)) {
        nodes.push({ ...group, children: [{ ...node, children: group.children }] });
      }
      node.children = node.children.filter(child => !isGroupingRule(child));
    }
    if (isScope || isGroupingRule(node)) rootScopes(node.children, className, isScope);
    else if (inScope && node.type === 'rule') {
      node.props = node.props.map(text => text.replace(RegExp(`\\.${className}(.*?) :scope`, 'g'), ':scope$1'));
    }
  }
  return nodes;
}

/** Compiles the argument of `makeResetStyles` to one class, and a second if right-to-left text needs it. */
export function compileReset(
  style: object,
  options: CompileOptions,
): { ltr: string; rtl: string | null; rules: Rule[] } {
  const report = reporterFor(options);
  const rules: Rule[] = [];
  const bodies = new Set(bodySource(readArgument(style, report), [], report));

  const [ltr, rtl = null] = [...bodies].map(body => {
    const className = 'r' + hash(options.salt + restoreSemicolons(body).replaceAll(HASHED_AMPERSAND, '&'));
    for (const node of rootScopes(parse(`.${className}{${body.replaceAll(HASHED_AMPERSAND, '')}}`), className)) {
      const bucket = isGroupingRule(node) ? 's' : 'r';
      for (const css of print(node)) rules.push({ css, bucket, priority: 0, condition: '', path: [] });
    }
    return className;
  });
  return { ltr, rtl, rules: withoutRepeats(rules) };
}
