import type { Cascade, CascadeRule } from './cascade.js';

const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|url\([^"'()]*\)|\\.|@layer\b([^{;]*)([{;])|[{}]/g;
const OF_IMPORT = /^@import.*\slayer\(\s*([^)\s]+)/s;

/** The full names of the layers that a rule declares, in order. Nothing else can name those inside a nameless one. */
function layersIn({ css }: CascadeRule): string[] {
  if (css.startsWith('@import')) return OF_IMPORT.exec(css)?.slice(1) ?? [];
  if (!css.includes('@layer')) return [];
  const names: string[] = [];
  const open: (string | undefined)[] = [];
  for (const [token, list, end] of css.matchAll(TOKEN)) {
    if (token === '{') open.push(undefined);
    else if (token === '}') open.pop();
    else if (end) {
      const outer = open.filter(name => name !== undefined);
      const paths = list.split(',').map(name => [...outer, name.trim()]);
      names.push(...paths.flatMap(parts => (parts.includes('') ? [] : parts.join('.'))));
      if (end === '{') open.push(list.trim());
    }
  }
  return names;
}

const layersOf = (rules: CascadeRule[]): string[] => [...new Set(rules.flatMap(layersIn))];

/**
 * Layers rank in the order in which a page first meets them. In a build that is the order in which templates and static
 * styles run, whatever their places in the sheet. Gives what must stand before a sheet's imports, and before its other
 * rules, for that order to hold.
 */
export function layerOrder(
  imports: CascadeRule[],
  rules: CascadeRule[],
  cascade: Cascade,
): { beforeImports: string[]; beforeRules: string[] } {
  const own = layersOf([...imports, ...rules]);
  if (own.length === 0) return { beforeImports: [], beforeRules: [] };
  const written = cascade.modules
    .flatMap(module => cascade.rulesOf(module))
    .filter(({ bucket }) => /[gd]/.test(bucket));
  const all = layersOf([...written, ...cascade.rules]);
  const startsRight = (names: string[]): boolean => names.every((name, index) => name === all[index]);
  const isWhole = imports.length + rules.length === cascade.rules.length;
  const imported = layersOf(imports);
  const early = startsRight(imported) ? [] : all.slice(0, Math.max(...imported.map(name => all.indexOf(name))) + 1);
  return {
    // Bundlers lift imports above all else, `@layer` statements too. An empty import declares a layer as well.
    beforeImports: early.map(name => `@import url("data:text/css,") layer(${name});`),
    beforeRules: isWhole && startsRight(own) ? [] : [`@layer ${all.join(',')};`],
  };
}
