/*
 * Rule text has to equal that of precompiled libraries, or a page would hold two rules for one class. That is why a few
 * properties here need no prefix in any browser: background-color, -position and -size, color-scheme, max-lines.
 */
const WEBKIT =
  /^(appearance|hyphens|user-select|backdrop-filter|backface-visibility|background-position|box-decoration-break|mask(-(border|clip|composite|image|mode|origin|position|repeat|size|type))?)$/;
const WEBKIT_FOR_TEXT = /^background-(clip|size)$/;
const WEBKIT_PRINT = /^color-(adjust|scheme)$/;
const MOZ = /^(appearance|hyphens|user-select|tab-size)$/;
const INLINE_SIDES = /^(margin|padding)-inline-(start|end)$/;
const IMAGES = /^(cursor|background(-color|-image)?)$/;
const SIZES = /^((min-|max-)?(width|height|inline-size|block-size)|max-lines)$/;

/** A declaration, after the vendor-prefixed forms that it needs. `name` is hyphenated. */
export function withPrefixes(name: string, value: string): string {
  let css = '';
  const add = (newName: string, newValue = value): string => (css += `${newName}:${newValue};`);

  if (WEBKIT.test(name) || (WEBKIT_FOR_TEXT.test(name) && value[0] === 't')) add('-webkit-' + name);
  if (WEBKIT_PRINT.test(name)) add('-webkit-print-' + name);
  if (MOZ.test(name)) add('-moz-' + name);
  if (INLINE_SIDES.test(name)) add('-webkit-' + name.replace('-inline', ''));
  if (IMAGES.test(name)) {
    const zoomed = name === 'cursor' ? value.replace('zoom-', '-webkit-$&') : value;
    const prefixed = zoomed.replace('image-set(', '-webkit-$&');
    if (prefixed !== value) add(name, prefixed);
  }
  if (SIZES.test(name)) {
    for (const keyword of ['-webkit-fill-available', '-moz-available', 'fill-available']) {
      const prefixed = value.replace(/^(stretch|fill-available)/, keyword);
      if (prefixed !== value) add(name, prefixed);
    }
  }
  return add(name);
}

/** The vendor-prefixed forms of a selector. Each needs its own rule: a browser drops a list with one it doesn't know. */
export function prefixedSelectors(selector: string): string[] {
  const pseudo = /::placeholder\b|:read-(only|write)\b/.exec(selector);
  const prefixes = pseudo ? (pseudo[1] ? ['-moz-'] : ['-webkit-input-', '-moz-']) : [];
  return prefixes.map(prefix => selector.replace(pseudo![0], name => name.replace(/\b/, prefix)));
}
