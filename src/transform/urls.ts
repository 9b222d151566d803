/** Whether a URL names a file beside the source, and not something that the server or the page has. */
const isRelative = (url: string): boolean => !/^([a-z][\w+.-]*:|[/#?]|%23|$)/i.test(url);

/** Replaces each whole `url()` that names a file. `suffix` is its fragment, from the `#`, or from a `?#`. */
export function replaceFileUrls(css: string, replace: (file: string, suffix: string) => string): string {
  if (!/url\(/i.test(css)) return css;
  const parse = require('postcss-value-parser') as typeof import('postcss-value-parser');
  let [output, offset] = ['', 0];
  parse(css).walk(node => {
    if (node.type !== 'function' || node.unclosed || node.value.toLowerCase() !== 'url') return;
    if (node.nodes.length !== 1 || !isRelative(node.nodes[0].value)) return;
    const [, file, suffix = ''] = /^([^]*?)(\??#[^]*)?$/.exec(node.nodes[0].value)!;
    output += css.slice(offset, node.sourceIndex) + replace(file, suffix);
    offset = node.sourceEndIndex;
  });
  return output + css.slice(offset);
}
