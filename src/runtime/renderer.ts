import { compareTiers, type OrderOptions, type Tier } from '../compiler/order.js';
import type { Bucket, Rule } from '../compiler/rule.js';
import { shared } from './sequences.js';

export interface RendererOptions extends OrderOptions {
  /** Set on every style element, for instance a `nonce`. */
  styleElementAttributes?: Record<string, string>;
  /** The element after which the style elements go. By default they go at the end of the head. */
  insertionPoint?: Element | null;
  /** Mixed into the names of classes that are compiled at run time. */
  classNameHashSalt?: string;
}

/** The rules of one tier. Without a document they are kept as text, for the server to print. */
export interface TierSheet {
  tier: Tier;
  attributes: Record<string, string>;
  rules: Set<string>;
  element?: HTMLStyleElement;
}

/** Puts rules into one document, or collects them for one request. Its members are for burin's own use. */
export interface Renderer {
  readonly salt: string;
  readonly options: RendererOptions;
  readonly sheets: Map<string, TierSheet>;
  readonly document: Document | undefined;
  insert(rules: Rule[]): void;
}

/** Griffel marks its elements in the same way, so the two renderers keep one order between them. */
export const BUCKET = 'data-make-styles-bucket';

export const tierId = ({ bucket, priority, condition }: Tier): string => bucket + priority + condition;

export const tierOf = (element: Element): Tier => ({
  bucket: element.getAttribute(BUCKET) as Bucket,
  priority: +element.getAttribute('data-priority')!,
  condition: element.getAttribute('media') ?? element.getAttribute('data-container') ?? '',
});

function createSheet(tier: Tier, { document, options }: Renderer): TierSheet {
  const { bucket, priority, condition } = tier;
  const attributes: TierSheet['attributes'] = {
    ...options.styleElementAttributes,
    [BUCKET]: bucket,
    'data-priority': `${priority}`,
  };
  if (condition) attributes[bucket === 'm' ? 'media' : 'data-container'] = condition;
  const element = document?.createElement('style');
  if (element) {
    for (const name in attributes) element.setAttribute(name, attributes[name]);
    const { insertionPoint } = options;
    const parent = insertionPoint?.parentElement ?? document!.head;
    const others = [...parent.querySelectorAll(`[${BUCKET}]`)];
    const later = others.find(other => compareTiers(tier, tierOf(other), options) < 0);
    if (later) later.before(element);
    else (others.pop() ?? insertionPoint ?? parent.appendChild(element)).after(element);
  }
  return { tier, attributes, rules: new Set(), element };
}

/** On the server, make one for each request. */
export function createDOMRenderer(
  document: Document | undefined = globalThis.document,
  options: RendererOptions = {},
): Renderer {
  const sheets: Renderer['sheets'] = new Map();
  const inserted = new WeakSet<Rule[]>();
  const renderer: Renderer = {
    salt: options.classNameHashSalt ?? '',
    options,
    sheets,
    document,
    insert(rules) {
      if (inserted.has(rules)) return;
      inserted.add(rules);
      for (const rule of rules) {
        const { css } = rule;
        if (process.env.NODE_ENV !== 'production') shared('burin.rules', new Set()).add(css);
        const id = tierId(rule);
        const { rules: known, element } = sheets.get(id) ?? sheets.set(id, createSheet(rule, renderer)).get(id)!;
        if (known.has(css)) continue;
        known.add(css);
        try {
          element?.sheet?.insertRule(css, css.startsWith('@import') ? 0 : element.sheet.cssRules.length);
        } catch (error) {
          // A browser refuses the selectors of other vendors, and is meant to.
          if (process.env.NODE_ENV !== 'production' && !/:-(moz|ms|webkit)-/.test(css)) {
            console.error(`burin: the browser refused the rule ${css}`, error);
          }
        }
      }
    },
  };
  return renderer;
}
