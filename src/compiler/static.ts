import { eachItem, isShallowEnough, isStyle, type Style } from './argument.js';
import { withoutRepeats } from './buckets.js';
import { declarationSource, readDeclaration } from './declaration.js';
import { holdsKeyframes } from './keyframes.js';
import { attachToParent, isSelector } from './nesting.js';
import { reporterFor, type CompileOptions } from './options.js';
import type { Report } from './problem.js';
import type { Rule, StylePath } from './rule.js';
import { parse, print } from './stylesheet.js';
import { isSafeKey, isSafeSheet } from './syntax.js';

/** An array repeats the block, which is how one object holds several `@font-face` rules. */
function blocksSource(key: string, value: unknown, path: StylePath, report: Report, inRule?: boolean): string {
  if (!isSafeKey(key)) return report('unsafe-key', path) ?? '';
  const head = inRule && isSelector(key) ? attachToParent(key) : key;
  let source = '';
  eachItem(value, path, (block, blockPath) => {
    if (isStyle(block)) source += `${head} {${bodySource(block, blockPath, report, inRule || key[0] !== '@')}}`;
    else if (block != null) report('not-object', blockPath, block);
  });
  return source;
}

function bodySource(style: Style, parentPath: StylePath, report: Report, inRule: boolean): string {
  let source = '';
  for (const key in style) {
    const value = style[key];
    const path = [...parentPath, key];
    if ([value].flat().some(isStyle) && !holdsKeyframes(key, value)) {
      source += blocksSource(key, value, path, report, inRule);
    } else {
      const declaration = readDeclaration(key, value, path, report);
      if (declaration) source += declarationSource(declaration);
    }
  }
  return source;
}

/** Compiles the argument of `makeStaticStyles`: an object of rules, CSS text, or an array of those. */
export function compileStatic(styles: unknown, options: CompileOptions): { rules: Rule[] } {
  const report = reporterFor(options);
  const rules: Rule[] = [];

  function add(source: string, path: StylePath): void {
    for (const node of parse(source)) {
      // Outside a rule, a declaration would become part of the next rule's selector.
      if (node.type === 'decl') report('unsafe-value', path, node.value);
      else for (const css of print(node)) rules.push({ css, bucket: 'd', priority: 0, condition: '', path });
    }
  }

  if (isShallowEnough(styles, report)) {
    eachItem(styles, [], (item, path) => {
      if (isStyle(item)) {
        for (const key in item) add(blocksSource(key, item[key], [...path, key], report), [...path, key]);
      } else if (typeof item === 'string') {
        if (isSafeSheet(item)) add(item, path);
        else report('unsafe-value', path, item);
      } else if (item != null || !path.length) {
        report('bad-argument', path, item);
      }
    });
  }
  return { rules: withoutRepeats(rules) };
}
