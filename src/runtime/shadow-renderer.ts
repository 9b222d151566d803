import { compareTiers, type Tier } from '../compiler/order.js';
import { createRenderer, elementRenderer, type Renderer, type RendererOptions } from './renderer.js';
import { indexFor, tierId } from './tier-sheet.js';

export interface ShadowDOMRendererOptions extends Omit<RendererOptions, 'insertionPoint'> {
  /** The adopted sheet after which the renderer's sheets go. By default they go last. */
  insertionPoint?: CSSStyleSheet;
}

export interface ShadowDOMRenderer extends Renderer {
  /** The sheets that it has made, in order. */
  adoptedStyleSheets: CSSStyleSheet[];
}

/** Inserts rules into sheets that the root adopts, or into style elements where a browser can't adopt any. */
export function createShadowDOMRenderer(root: ShadowRoot, options: ShadowDOMRendererOptions = {}): ShadowDOMRenderer {
  const { insertionPoint, ...rest } = options;
  // A root adopts only the sheets of its own window.
  const view = root.ownerDocument.defaultView;
  const sheets = new Map<string, CSSStyleSheet>();
  const tiers = new Map<CSSStyleSheet, Tier>();
  const own: CSSStyleSheet[] = [];

  function adopt(tier: Tier): CSSStyleSheet {
    const sheet = new view!.CSSStyleSheet();
    const all = [...root.adoptedStyleSheets];
    const later = own.find(other => compareTiers(tier, tiers.get(other)!, renderer) < 0);
    const index = later ? all.indexOf(later) : all.indexOf((own.at(-1) ?? insertionPoint)!) + 1 || all.length;
    all.splice(index, 0, sheet);
    root.adoptedStyleSheets = all;
    own.splice(later ? own.indexOf(later) : own.length, 0, sheet);
    tiers.set(sheet, tier);
    sheets.set(tierId(tier), sheet);
    return sheet;
  }

  const renderer: Renderer =
    view && root.adoptedStyleSheets
      ? createRenderer(rest, tier => {
          const sheet = sheets.get(tierId(tier)) ?? adopt(tier);
          return { insertRule: css => sheet.insertRule(css, indexFor(css, sheet.cssRules)) };
        })
      : elementRenderer(root.ownerDocument, rest, root);
  // The page's style elements don't reach into the root, so there is nothing to rehydrate from.
  renderer.document = root.ownerDocument.implementation.createHTMLDocument();
  return Object.assign(renderer, { adoptedStyleSheets: own });
}
