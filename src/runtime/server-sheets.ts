import { compareTiers } from '../compiler/order.js';
import { BUCKET, tierId, tierOf, type Renderer } from './renderer.js';

const RULE_LENGTHS = 'data-burin-lengths';

// To CSS, `\00002f` is a slash. To HTML it is not, so no value can end the element.
const escape = (css: string): string => css.replaceAll('</', '<\\00002f').replace(/\r\n?/g, '\n');
const unescape = (css: string): string => css.replaceAll('<\\00002f', '</');

/** The attributes and the text of a style element for each tier that the renderer has rules of, in order. */
export function serverSheets({ sheets, options }: Renderer): [attributes: Record<string, string>, css: string][] {
  return [...sheets.values()]
    .sort((a, b) => compareTiers(a.tier, b.tier, options))
    .map(({ attributes, rules }) => {
      const all = [...rules].map(escape);
      const texts = [...all.filter(css => css.startsWith('@import')), ...all.filter(css => !css.startsWith('@import'))];
      return [{ ...attributes, [RULE_LENGTHS]: texts.map(({ length }) => length.toString(36)).join() }, texts.join('')];
    });
}

/** Adopts the style elements that the server printed, so that none of their rules is inserted again. */
export function rehydrateRendererCache(renderer: Renderer, document = renderer.document): void {
  for (const element of document?.querySelectorAll<HTMLStyleElement>(`[${BUCKET}][${RULE_LENGTHS}]`) ?? []) {
    const tier = tierOf(element);
    const sheet = renderer.sheets.get(tierId(tier)) ?? { tier, attributes: {}, rules: new Set<string>(), element };
    renderer.sheets.set(tierId(tier), sheet);
    const text = element.textContent!;
    let start = 0;
    for (const length of element.getAttribute(RULE_LENGTHS)!.split(',')) {
      sheet.rules.add(unescape(text.slice(start, (start += parseInt(length, 36)))));
    }
  }
}
