/** Strings and comments are matched too, so that a `url(` inside one is passed over. */
const URL_TOKEN =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*[^]*?\*\/|\burl\(\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?:\\.|[^()'"\\])*?))\s*\)/gi;

/** Whether a URL names a file beside the source, and not something that the server or the page has. */
const isRelative = (url: string): boolean => !/^([a-z][\w+.-]*:|[/#?]|%23|$)/i.test(url);

/** Replaces each whole `url()` that names a file. `suffix` is its fragment, from the `#`, or from a `?#`. */
export function replaceFileUrls(css: string, replace: (file: string, suffix: string) => string): string {
  if (!/url\(/i.test(css)) return css;
  return css.replace(URL_TOKEN, (token, double?: string, single?: string, bare?: string) => {
    const url = double ?? single ?? bare;
    if (url === undefined || !isRelative(url)) return token;
    const [, file, suffix] = /^([^]*?)(\??#[^]*)?$/.exec(url)!;
    return replace(file, suffix ?? '');
  });
}
