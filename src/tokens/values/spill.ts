const OPAQUE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<![\w\P{ASCII}#@-])url\(\s*[^\s"'()\\]*\s*\)/giu;
const OPENERS: Record<string, string> = { ')': '(', ']': '[' };

/** What in `css` could reach past its declaration, its rule or a `<style>` element, if anything. */
export function findSpill(css: string): string | undefined {
  const anywhere = /\p{Cc}|[\u2028\u2029]|<\/style|<!--/iu.exec(css);
  if (anywhere) return anywhere[0];
  const rest = css.replace(OPAQUE, found => (/^u/i.test(found) ? ' ' : '\0'));
  // A `url(` left without a lone string in it would end where its brackets don't say.
  const bare = /[;{}!"'\\]|\/\*|url\((?!\s*\0\s*\))/i.exec(rest);
  if (bare) return bare[0];
  const open: string[] = [];
  for (const [bracket] of rest.matchAll(/[()[\]]/g)) {
    if (!(bracket in OPENERS)) open.push(bracket);
    else if (open.pop() !== OPENERS[bracket]) return bracket;
  }
  return open[0];
}
