import type { Node } from 'postcss-value-parser';

/**
 * Whether a URL names a file beside the source, and not something that the server or the page has. `isUrlRequest` of
 * loader-utils asks something else: it also accepts `data:` URLs, `/from-the-root.png` and an empty URL.
 */
export const isRelative = (url: string): boolean => !/^([a-z][\w+.-]*:|[/#?]|%23|$)/i.test(url);

const TAKES_STRINGS = /^((-webkit-)?image-set|image)$/i;

/** Whether a text is worth parsing for URLs. */
export const mayHaveUrls = (text: string): boolean => /(url|src|image(-set)?)\(/i.test(text);

interface Reference {
  node: Node;
  url: string;
  /** Writes another URL in the same form. */
  write(url: string): string;
}

/** The URLs in one part of a value, in their order. */
function referencesIn(part: Node): Reference[] {
  const found: Reference[] = [];
  const nodes = [part];
  for (const node of nodes) {
    if (node.type !== 'function' || node.unclosed) continue;
    const name = node.value.toLowerCase();
    const only = node.nodes.length === 1 ? node.nodes[0] : undefined;
    if (name === 'url' && only) found.push({ node, url: only.value, write: url => `url(${url})` });
    else if (name === 'src' && only?.type === 'string')
      found.push({ node, url: only.value, write: url => `src("${url}")` });
    // `style()` is a container's condition, which compiled code also holds apart from its rule.
    else if (name !== 'style') {
      for (const inner of node.nodes) {
        if (inner.type !== 'string' || !TAKES_STRINGS.test(name)) nodes.push(inner);
        else found.push({ node: inner, url: inner.value, write: url => `"${url}"` });
      }
    }
  }
  return found.sort((a, b) => a.node.sourceIndex - b.node.sourceIndex);
}

/** The URLs that a value or some rules load. One in a selector, a condition or `@namespace` is only compared. */
function loadedBy(css: string): Reference[] {
  const parse = require('postcss-value-parser') as typeof import('postcss-value-parser');
  const found: Reference[] = [];
  let [statementStart, isNamespace] = [0, false];
  for (const node of parse(css).nodes) {
    const word = node.type === 'word' || node.type === 'function' ? node.value.replace(/\\./g, '') : '';
    const end = /[{};]/.exec(word)?.[0];
    if (end === '{') found.length = statementStart;
    if (end) [statementStart, isNamespace] = [found.length, false];
    isNamespace ||= /@namespace$/i.test(word);
    if (!isNamespace) for (const reference of referencesIn(node)) found.push(reference);
  }
  return found;
}

/** Replaces each whole `url()`, `src()` or string in `image-set()`, which is `token`. A `url()` may stand for any. */
export function replaceUrls(
  css: string,
  replace: (token: string, url: string, write: Reference['write']) => string,
): string {
  if (!mayHaveUrls(css)) return css;
  let [output, offset] = ['', 0];
  for (const { node, url, write } of loadedBy(css)) {
    const token = css.slice(node.sourceIndex, node.sourceEndIndex);
    output += css.slice(offset, node.sourceIndex) + replace(token, url, write);
    offset = node.sourceEndIndex;
  }
  return output + css.slice(offset);
}

/** The same, for those that name a file. `suffix` is the fragment, from the `#`, or from a `?#`. */
export const replaceFileUrls = (
  css: string,
  replace: (file: string, suffix: string, write: Reference['write']) => string,
): string =>
  replaceUrls(css, (token, url, write) => {
    if (!isRelative(url)) return token;
    const [, file, suffix = ''] = /^([^]*?)(\??#[^]*)?$/.exec(url)!;
    return replace(file, suffix, write);
  });
