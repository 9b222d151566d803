import type { Cascade, CascadeRule } from './cascade.js';
import { layerOrder } from './layers.js';
import type { SheetOptions } from './options.js';

export interface Sheet {
  /** `@import` rules, which must stand before all else in whatever file the sheet joins. */
  imports: string;
  css: string;
  /** As JSON. */
  map?: string;
  /** What it was printed from. */
  rules?(): CascadeRule[];
}

interface PrintOptions extends Pick<SheetOptions, 'postcssPlugins' | 'layer'> {
  /** The path that PostCSS plugins are told the sheet has. */
  from: string;
  sourceMap: boolean;
  /** Gives the rules as they are to be written. */
  rename?(rules: CascadeRule[]): CascadeRule[];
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

/** What a CSS file must start with, so that a page which names no charset does not read it as Latin-1. */
export const charsetFor = (css: string): string =>
  /[^\0-\x7f]/.test(css) && !/^(\uFEFF|@charset)/.test(css) ? '@charset "UTF-8";' : '';

/** Prints rules, which are in cascade order, one to a line. */
export async function printSheet(all: CascadeRule[], cascade: Cascade, options: PrintOptions): Promise<Sheet> {
  const isImport = ({ css }: CascadeRule): boolean => css.startsWith('@import');
  const [imported, rules] = [all.filter(isImport), (options.rename?.(all) ?? all).filter(rule => !isImport(rule))];
  const { beforeImports, beforeRules: head } = layerOrder(imported, rules, cascade);
  const asUrl = ({ css }: CascadeRule): string => css.replace(/^@import\s*("[^"]*"|'[^']*')/, '@import url($1)');
  const imports = [...beforeImports, ...imported.map(asUrl)].join('\n');
  const body = [...head, ...rules.map(rule => rule.css)].join('\n');
  const layers = options.layer && body ? [`@layer ${options.layer}{`] : [];
  const css = layers.length > 0 ? `${layers[0]}\n${body}\n}` : body;
  const map = options.sourceMap && rules.length > 0 ? mapOf(rules, layers.length + head.length + 1) : undefined;
  if (!options.postcssPlugins?.length || !css) return { imports, css, map, rules: () => rules };

  const postcss = require('postcss') as typeof import('postcss').default;
  const { from } = options;
  const result = await postcss(options.postcssPlugins).process(css, {
    from,
    to: from,
    map: map ? { prev: map, inline: false, annotation: false } : false,
  });
  return { imports, css: result.css, map: result.map && result.map.toString(), rules: () => rules };
}
