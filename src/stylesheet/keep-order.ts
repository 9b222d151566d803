import { propertyOf, TOKEN } from './blocks.js';
import { Longhands } from './longhands.js';

/** Lightning CSS folds these into `transform`, or drops them before one. */
const TRANSFORMS = /^(transform|translate|rotate|scale)$/;
const TRIVIA = /(?:\s|\/\*[^]*?\*\/)*/y;

/** Neighbouring rules of one selector, which Lightning CSS would join. */
interface Run {
  selector?: string;
  properties: string[];
  isWrapped: boolean;
}

const runOf = (selector?: string): Run => ({ selector, properties: [], isWrapped: false });

/**
 * Lightning CSS joins neighbouring rules of one selector, and prints their declarations in an order of its own. This
 * parts those whose order matters with `@media all`, across which it joins nothing, and which it then leaves out. Every
 * line keeps its number.
 */
export function keepOrder(css: string): string {
  const longhands = new Longhands();
  const clashes = new Map<string, Map<string, boolean>>();
  function clashesWith(earlier: string[], second: string): boolean {
    const known = clashes.get(second) ?? clashes.set(second, new Map()).get(second)!;
    const clash = (first: string): boolean =>
      first !== second &&
      // A prefixed property before its standard name is the order that it prints.
      first.replace(/^-\w+-/, '') !== second &&
      (longhands.overlap(first, second) || (TRANSFORMS.test(first) && TRANSFORMS.test(second)));
    return earlier.some(first => known.get(first) ?? known.set(first, clash(first)).get(first));
  }

  let [output, copied] = ['', 0];
  const insert = (at: number, text: string): void => void (output += css.slice(copied, (copied = at)) + text);
  let run = runOf();
  /** The selector of the rule that is open, and how many blocks are open whose insides stay as they are. */
  let [rule, opaque, brackets, start] = [undefined as string | undefined, 0, 0, 0];
  for (const { 0: token, index } of css.matchAll(TOKEN)) {
    if (token === '(' || token === ')') brackets += token === '(' ? 1 : -1;
    if (brackets > 0 || token.length > 1 || token === ')') continue;
    TRIVIA.lastIndex = start;
    const from = start + TRIVIA.exec(css)![0].length;
    const text = css.slice(from, index);
    start = index + 1;

    if (token === '{' && (opaque > 0 || rule !== undefined || /^@[\w-]*keyframes\b/i.test(text))) {
      if (opaque++ === 0 && rule === undefined) run = runOf();
    } else if (opaque > 0) opaque -= token === '}' ? 1 : 0;
    else if (rule !== undefined) {
      const property = text && propertyOf(text);
      if (property && !property.startsWith('--')) {
        if (clashesWith(run.properties, property)) {
          insert(from, run.isWrapped ? `}}${rule}{` : `}@media all{${rule}{`);
          run = { ...runOf(run.selector), isWrapped: !run.isWrapped };
        }
        if (!run.properties.includes(property)) run.properties.push(property);
      }
      if (token === '}' && run.isWrapped) insert(start, '}');
      if (token === '}') rule = undefined;
    } else if (token === '{' && !text.startsWith('@')) {
      rule = text.replaceAll('\n', ' ');
      const selector = text.replace(/\s/g, '');
      if (selector !== run.selector) run = runOf(selector);
      if (run.isWrapped) insert(from, '@media all{');
    } else run = runOf();
  }
  return output + css.slice(copied);
}
