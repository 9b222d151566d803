import type { Tier } from '../compiler/order.js';
import type { Bucket } from '../compiler/rule.js';

type Attributes = Record<string, string>;

/** The rules of one tier, in the form in which Griffel's renderers hold them too. */
export interface TierSheet {
  bucketName: Exclude<Bucket, 'g'>;
  elementAttributes: Attributes;
  element: HTMLStyleElement | undefined;
  insertRule(css: string): number | undefined;
  /** The rules as text that is safe in a style element. */
  cssRules(): string[];
}

/** Griffel marks its elements in the same way, so the two renderers keep one order between them. */
export const BUCKET = 'data-make-styles-bucket';

/** Griffel's key, under which its rehydration files the server's elements. */
export const tierId = ({ bucket, priority, condition }: Tier): string => bucket + condition + priority;

export const tierOf = (attributes: Attributes): Tier => ({
  bucket: attributes[BUCKET] as Bucket,
  priority: +attributes['data-priority'] || 0,
  condition: attributes.media ?? attributes['data-container'] ?? '',
});

export const attributesOf = ({ bucket, priority, condition }: Tier): Attributes => ({
  [BUCKET]: bucket,
  'data-priority': `${priority}`,
  ...(condition && { [bucket === 'm' ? 'media' : 'data-container']: condition }),
});

export const readAttributes = (element: Element): Attributes =>
  Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));

export const tierOfElement = (element: Element): Tier => tierOf(readAttributes(element));

// To CSS, `\00002f` is a slash. To HTML it is not, so no value can end the element. An escape takes the one
// space after it, which must not be the value's own.
export const escape = (css: string): string => css.replaceAll('</', '<\\00002f ');
export const unescape = (css: string): string => css.replaceAll('<\\00002f ', '</');

/** A browser ignores an `@import` that follows another kind of rule. */
export const indexFor = (css: string, { length }: ArrayLike<unknown>): number =>
  css.startsWith('@import') ? 0 : length;

export function createSheet(elementAttributes: Attributes, element?: HTMLStyleElement): TierSheet {
  const [imports, others]: string[][] = [[], []];
  return {
    bucketName: elementAttributes[BUCKET] as TierSheet['bucketName'],
    elementAttributes,
    element,
    insertRule(css) {
      (css.startsWith('@import') ? imports : others).push(css);
      return element?.sheet?.insertRule(css, indexFor(css, element.sheet.cssRules));
    },
    cssRules: () => [...imports, ...others].map(escape),
  };
}
