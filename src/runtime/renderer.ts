import { fromBuckets } from '../compiler/buckets.js';
import { compareConditions, compareTiers, type CompareConditions } from '../compiler/order.js';
import type { OrderOptions, Tier } from '../compiler/order.js';
import type { Buckets } from '../compiler/rule.js';
import { attributesOf, BUCKET, createSheet, tierId, tierOfElement, type TierSheet } from './tier-sheet.js';

export interface RendererOptions extends OrderOptions {
  /** Set on every style element, for instance a `nonce`. */
  styleElementAttributes?: Record<string, string>;
  /** The element after which the style elements go. By default they go at the end of the head. */
  insertionPoint?: Element | null;
  /** Mixed into the names of classes that are compiled at run time. */
  classNameHashSalt?: string;
  /** A rule for which this gives false is not inserted. */
  unstable_filterCSSRule?: (css: string) => boolean;
}

/**
 * Puts rules into one document or shadow root, or collects them for one request. The members are those of Griffel's
 * renderers, so each library's hooks, providers and server functions take the other's.
 */
export interface Renderer {
  id: string;
  classNameHashSalt?: string;
  styleElementAttributes?: Readonly<Record<string, string>>;
  /** The bucket of each rule that needs no inserting. */
  insertionCache: Record<string, TierSheet['bucketName']>;
  stylesheets: Record<string, TierSheet>;
  /** Where its style elements are, or null if it has none. Griffel's renderers don't say. */
  document?: Document | null;
  compareMediaQueries: CompareConditions;
  compareContainerQueries: CompareConditions;
  insertCSSRules(rules: Buckets): void;
}

/** A build with `layer` adds to this function, as to Griffel's of the same name. See `src/builder/runtime-edits.ts`. */
function safeInsertRule(sheet: Pick<TierSheet, 'insertRule'>, css: string): void {
  try {
    sheet.insertRule(css);
  } catch (error) {
    // A browser refuses the selectors of other vendors, and is meant to.
    if (process.env.NODE_ENV !== 'production' && !/:-(moz|ms|webkit)-/.test(css)) {
      console.error(`burin: the browser refused the rule ${css}`, error);
    }
  }
}

/** All of a renderer but the placing of sheets. `sheetFor` is asked for each new rule. */
export function createRenderer(options: Omit<RendererOptions, 'insertionPoint'>, sheetFor: SheetFor): Renderer {
  const { compareMediaQueries = compareConditions, unstable_filterCSSRule: accepts } = options;
  const renderer: Renderer = {
    ...options,
    // Griffel's hooks remember renderers by id, which must differ between copies of burin too.
    id: `b${Math.random()}`,
    insertionCache: {},
    stylesheets: {},
    compareMediaQueries,
    compareContainerQueries: options.compareContainerQueries ?? compareMediaQueries,
    insertCSSRules(buckets) {
      for (const rule of fromBuckets(buckets)) {
        const { css } = rule;
        if (renderer.insertionCache[css]) continue;
        renderer.insertionCache[css] = rule.bucket as TierSheet['bucketName'];
        if (accepts && !accepts(css)) continue;
        safeInsertRule(sheetFor(rule), css);
      }
    },
  };
  return renderer;
}

type SheetFor = (tier: Tier) => Pick<TierSheet, 'insertRule'>;

/** A renderer of style elements, which go into the head or into `root`. With no document it keeps the rules as text. */
export function elementRenderer(document: Document | null, options: RendererOptions, root?: ShadowRoot): Renderer {
  function place(tier: Tier, attributes: Record<string, string>): HTMLStyleElement {
    const element = document!.createElement('style');
    for (const name in attributes) element.setAttribute(name, attributes[name]);
    const { insertionPoint } = options;
    const parent = root ?? insertionPoint?.parentElement ?? document!.head;
    const others = [...parent.querySelectorAll(`[${BUCKET}]`)];
    const later = others.find(other => compareTiers(tier, tierOfElement(other), renderer) < 0);
    if (later) later.before(element);
    else (others.pop() ?? insertionPoint ?? parent.appendChild(element)).after(element);
    return element;
  }
  function newSheet(tier: Tier): TierSheet {
    const attributes = { ...options.styleElementAttributes, ...attributesOf(tier) };
    return createSheet(attributes, document ? place(tier, attributes) : undefined);
  }
  const renderer: Renderer = createRenderer(options, tier => (renderer.stylesheets[tierId(tier)] ??= newSheet(tier)));
  renderer.document = document;
  return renderer;
}

/** On the server, make one for each request. */
export const createDOMRenderer = (
  document: Document | undefined = globalThis.document,
  options: RendererOptions = {},
): Renderer => elementRenderer(document ?? null, options);
