import hash from '@emotion/hash';
import { isStyle, readArgument, type Style } from './argument.js';
import { withoutRepeats } from './buckets.js';
import { declarationSource, readDeclaration, restoreSemicolons } from './declaration.js';
import { compileKeyframes, holdsKeyframes, type Sources } from './keyframes.js';
import { attachToParent, readNesting } from './nesting.js';
import { reporterFor, type CompileOptions } from './options.js';
import type { Report } from './problem.js';
import { flipDeclaration } from './rtl.js';
import type { Rule, StylePath } from './rule.js';
import { isGroupingRule, parse, print, type CssNode } from './stylesheet.js';

/** Marks a comma inside brackets. The class name is hashed with an `&` there, as Griffel's is; the CSS has none. */
const HASHED_AMPERSAND = '\x02';

function bodySource(style: Style, parentPath: StylePath, report: Report, inScope?: boolean): Sources {
  let ltr = '';
  let rtl = '';
  for (const key in style) {
    const value = style[key];
    const path = [...parentPath, key];

    if (holdsKeyframes(key, value)) {
      const animations = compileKeyframes(value, 'r', path, report);
      for (const [written, flipped] of animations) {
        ltr += written.css;
        if (flipped.name !== written.name) rtl += flipped.css;
      }
      ltr += `animation-name:${animations.map(pair => pair[0].name)};`;
      rtl += `animation-name:${animations.map(pair => pair[1].name)};`;
    } else if (isStyle(value)) {
      const [kind, condition] = readNesting(key, inScope, path, report) ?? [];
      if (!kind) continue;
      const head = kind === 'selector' ? attachToParent(key, HASHED_AMPERSAND) : key;
      const blocks = bodySource(value, path, report, inScope || kind === 'scope').map(body =>
        kind === 'scope' ? `@scope ${condition}{:scope{${body}}}` : `${head}{${body}}`,
      );
      ltr += blocks[0];
      rtl += blocks[1];
    } else {
      const written = readDeclaration(key, value, path, report);
      const flipped = written && flipDeclaration(written, path, report);
      if (!flipped) continue;
      const source = declarationSource(written);
      ltr += source;
      rtl += flipped === written ? source : declarationSource(flipped);
    }
  }
  return [ltr, rtl];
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
