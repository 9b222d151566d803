import type { StylePath } from '../compiler/index.js';
import { ancestorHint } from '../compiler/messages.js';
import { isSelector } from '../compiler/nesting.js';
import { topLevel } from '../compiler/syntax.js';
import { isInstalled } from '../modules/index.js';
import { excessIn } from './css-limits.js';
import type { CallContext } from './kind.js';

/* What only a build checks in a style object. The compiler also ships to browsers, and has no room for it. */

/** As in Griffel, each selector of a key is appended to the element's own, also if it has an `&` further on. */
const startsWithAncestor = (key: string): boolean =>
  key.includes('&') &&
  isSelector(key) &&
  topLevel(key)
    .split(',')
    .some(selector => /^[^&>+~][^&]*[\s>+~][^&\s>+~]*&/.test(selector.trim()));

/** A slot of keyframes gets the compiler's warnings, for its frames. */
const RULE = /^(@(font-face|media|supports|container|layer|scope|starting-style|property|page|global)\b|:global\()/;

/** Warns of keys that don't mean what they seem to. False if the style is past a limit, and must not be compiled. */
export function checkStyle(name: string, style: unknown, context: CallContext): boolean {
  const isOwn = !isInstalled(context.file.file);

  function fits(css: string, path: StylePath): boolean {
    const excess = excessIn(css);
    if (excess) context.fail(context.locate(path), 'too-deep', excess.summary, excess.hint);
    return !excess;
  }

  function checkKey(key: string, path: StylePath): void {
    if ((name === 'makeStyles' || name === 'makeClasses') && path.length === 1) {
      if (!RULE.test(key)) return;
      const hint = 'Put a condition inside a slot, and a global rule in makeStaticStyles().';
      context.warn(context.locate(path), 'rule-as-slot', `\`${key}\` is only the name of a slot here.`, hint);
    } else if (startsWithAncestor(key)) {
      const summary = `\`${key}\` doesn't select by an ancestor: what stands before \`&\` is added to the element's own selector.`;
      context.warn(context.locate(path), 'ancestor-before-parent', summary, ancestorHint);
    }
  }

  /** `heads` is the CSS that opens the blocks around `value`. */
  function visit(value: unknown, path: StylePath, heads: string): boolean {
    if (typeof value !== 'object' || value === null) return true;
    for (const key in value) {
      const item = (value as Record<string, unknown>)[key];
      if (typeof item === 'string') {
        if (excessIn(item)) return fits(item, [...path, key]);
      } else if (typeof item === 'object') {
        const [inner, opened] = [[...path, key], /[,&([]/.test(key) ? `${heads}${key}{` : heads];
        if (opened !== heads && !fits(opened, inner)) return false;
        if (isOwn) checkKey(key, inner);
        if (!visit(item, inner, opened)) return false;
      }
    }
    return true;
  }

  return typeof style === 'string' ? fits(style, []) : visit(style, [], '');
}
