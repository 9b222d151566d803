import type { Lexer } from 'css-tree';

/** What is known of CSS. It is large, so only lint and `burin check` load it. */
export interface Grammar {
  lexer: Lexer;
  properties: string[];
  units: string[];
  functions: string[];
  /** With their colons. */
  pseudos: string[];
  /** The keywords that a property's values may have. */
  keywordsOf(property: string): string[];
}

/** Those that browsers have and MDN's list lacks, and CSS 2's spelling of four pseudo-elements. */
const MORE_PSEUDOS = `:before :after :first-line :first-letter :heading :high-value :low-value :optimal-value :interest-source
  :interest-target :target-before :target-after :nth-col :nth-last-col :window-inactive :horizontal :vertical :decrement :increment
  :start :end :double-button :single-button :no-button :corner-present ::column ::scroll-button ::search-text ::picker
  ::permission-icon ::view-transition-group-children ::interest-button`;

export const MEDIA_FEATURES =
  `any-hover any-pointer aspect-ratio color color-gamut color-index device-aspect-ratio device-height
  device-posture device-width display-mode dynamic-range environment-blending forced-colors grid height
  horizontal-viewport-segments hover inverted-colors monochrome nav-controls orientation overflow-block overflow-inline
  pointer prefers-color-scheme prefers-contrast prefers-reduced-data prefers-reduced-motion prefers-reduced-transparency
  resolution scan scripting shape update vertical-viewport-segments video-color-gamut video-dynamic-range width`.split(
    /\s+/,
  );

export const CONTAINER_FEATURES = ['aspect-ratio', 'block-size', 'height', 'inline-size', 'orientation', 'width'];

let loaded: Grammar | undefined;

function load(): Grammar {
  const { fork } = require('css-tree') as typeof import('css-tree');
  // css-tree's own grammar is older than today's browsers.
  const { next } = require('@csstools/css-syntax-patches-for-csstree') as { next: object };
  const { lexer } = fork(next);
  const { properties, types, units } = (lexer as unknown as { dump(): Record<string, Record<string, string>> }).dump();
  const selectors = Object.keys(require('mdn-data/css/selectors.json') as object);

  function keywordsOf(property: string): string[] {
    const [keywords, syntaxes] = [new Set<string>(), new Set([properties[property] ?? ''])];
    for (const syntax of syntaxes) {
      for (const [, other, type, keyword] of syntax.matchAll(/<'(.*?)'>|<([\w-]+)[^>]*>|([a-z][\w-]*)(?![\w(-])/gi)) {
        if (keyword) keywords.add(keyword);
        else syntaxes.add((other ? properties[other] : types[type]) ?? '');
      }
    }
    return [...keywords];
  }
  return {
    lexer,
    keywordsOf,
    properties: Object.keys(properties),
    units: ['%', ...Object.values(units).flat()],
    functions: [
      ...new Set(
        [properties, types]
          .flatMap(Object.values)
          .join(' ')
          .toLowerCase()
          .match(/[\w-]+(?=\()/g),
      ),
    ],
    pseudos: [...selectors.flatMap(name => /^::?[a-z][\w-]*/.exec(name) ?? []), ...MORE_PSEUDOS.split(/\s+/)],
  };
}

export const grammar = (): Grammar => (loaded ??= load());
