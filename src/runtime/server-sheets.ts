import { compareTiers } from '../compiler/order.js';
import type { Renderer } from './renderer.js';
import { BUCKET, createSheet, escape, readAttributes, tierId, tierOf, unescape } from './tier-sheet.js';

/** The attributes and the text of a style element for each tier that the renderer has rules of, in order. */
export function serverSheets(renderer: Renderer): [attributes: Record<string, string>, css: string][] {
  return Object.values(renderer.stylesheets)
    .sort((a, b) => compareTiers(tierOf(a.elementAttributes), tierOf(b.elementAttributes), renderer))
    .flatMap(sheet => {
      const css = escape(sheet.cssRules().join(''));
      return css ? [[{ ...sheet.elementAttributes, 'data-make-styles-rehydration': 'true' }, css]] : [];
    });
}

/** What ends or nests a rule, and the things in which those characters mean nothing. */
const TOKEN = /\\[^]|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1)[^\\])*\1|url\((?:\\[^]|[^\\"')])*\)|[{};]/gi;

function* rulesIn(css: string): Generator<string> {
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of css.matchAll(TOKEN)) {
    if (token === '{') depth++;
    else if (token === '}' ? !--depth : token === ';' && !depth) yield css.slice(start, (start = index + 1));
  }
}

/** Adopts the style elements that the server printed, so that none of their rules is inserted again. */
export function rehydrateRendererCache(
  renderer: Renderer,
  document: Document | null | undefined = renderer.document ?? globalThis.document,
): void {
  for (const element of document?.querySelectorAll<HTMLStyleElement>(`[${BUCKET}]:not(:empty)`) ?? []) {
    const attributes = readAttributes(element);
    const { bucketName } = (renderer.stylesheets[tierId(tierOf(attributes))] ??= createSheet(attributes, element));
    for (const css of rulesIn(element.textContent!)) renderer.insertionCache[unescape(css)] = bucketName;
  }
}
