import type { Cascade, CascadeRule } from './cascade.js';
import type { SheetOptions } from './options.js';

export interface Sheet {
  /** `@import` rules, which must stand before all else in whatever file the sheet joins. */
  imports: string;
  css: string;
  /** As JSON. */
  map?: string;
  /** What it was printed from. */
  rules?: CascadeRule[];
}

interface PrintOptions extends Pick<SheetOptions, 'postcssPlugins'> {
  /** The path that PostCSS plugins are told the sheet has. */
  from: string;
  sourceMap: boolean;
}

/** Layers rank in the order in which a page first meets them, so a sheet that has one names all in the build's order. */
function layerOrder(rules: CascadeRule[], cascade: Cascade): string[] {
  if (!rules.some(({ css }) => css.includes('@layer')) || rules.length === cascade.rules.length) return [];
  const names = cascade.rules.flatMap(({ css, blocks }) => {
    const statement = /^@layer ([^{;]+);/.exec(css)?.[1].split(/\s*,\s*/);
    const nested = blocks.map(({ atRules }) => atRules.flatMap(atRule => /^@layer (.+)/.exec(atRule)?.[1] ?? []));
    return statement ?? nested.filter(parts => parts.length > 0).map(parts => parts.join('.'));
  });
  return names.length > 0 ? [`@layer ${[...new Set(names)].join(',')};`] : [];
}

function mapOf(rules: CascadeRule[], firstLine: number): string {
  const mapping = require('@jridgewell/gen-mapping') as typeof import('@jridgewell/gen-mapping');
  const map = new mapping.GenMapping();
  let line = firstLine;
  for (const { css, position, module } of rules) {
    const source = position?.file ?? module.file;
    for (const end = line + css.split('\n').length; line < end; line++) {
      if (!position) continue;
      const original = { line: position.line, column: position.column - 1 };
      mapping.addMapping(map, { generated: { line, column: 0 }, source, original });
    }
    if (position) mapping.setSourceContent(map, source, module.sources?.[source] ?? null);
  }
  return JSON.stringify(mapping.toEncodedMap(map));
}

/** Prints rules, which are in cascade order, one to a line. */
export async function printSheet(all: CascadeRule[], cascade: Cascade, options: PrintOptions): Promise<Sheet> {
  const isImport = ({ css }: CascadeRule): boolean => css.startsWith('@import');
  const imports = all
    .filter(isImport)
    .map(({ css }) => css.replace(/^@import\s*("[^"]*"|'[^']*')/, '@import url($1)'))
    .join('\n');
  const rules = all.filter(rule => !isImport(rule));
  const head = layerOrder(all, cascade);
  const css = [...head, ...rules.map(rule => rule.css)].join('\n');
  const map = options.sourceMap && rules.length > 0 ? mapOf(rules, head.length + 1) : undefined;
  if (!options.postcssPlugins?.length || !css) return { imports, css, map, rules };

  const postcss = require('postcss') as typeof import('postcss').default;
  const { from } = options;
  const result = await postcss(options.postcssPlugins).process(css, {
    from,
    to: from,
    map: map ? { prev: map, inline: false, annotation: false } : false,
  });
  return { imports, css: result.css, map: result.map && result.map.toString(), rules };
}
