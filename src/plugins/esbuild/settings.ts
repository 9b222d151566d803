import path from 'node:path';
import type { BuildOptions } from 'esbuild';
import { Builder, type PluginOptions, type OutputOptions } from '../../builder/index.js';

/** With the one that esbuild adds by itself. */
export function definitionsOf({ define = {}, platform = 'browser', ...build }: BuildOptions): Record<string, string> {
  const isDefined = ['process', 'process.env', 'process.env.NODE_ENV'].some(name => name in define);
  const isMinified = build.minify || (build.minifySyntax && build.minifyIdentifiers && build.minifyWhitespace);
  const mode = isMinified ? '"production"' : '"development"';
  return { ...define, ...(!isDefined && platform === 'browser' && { 'process.env.NODE_ENV': mode }) };
}

export const builderFor = (options: PluginOptions, build: BuildOptions): Builder =>
  new Builder(options, {
    root: rootOf(build),
    definitions: new Map(Object.entries(definitionsOf(build))),
    interop: 'esbuild',
  });

export const rootOf = ({ absWorkingDir = '' }: BuildOptions): string => path.resolve(absWorkingDir);

export function outputOptionsFor(
  { extract, compact, layer }: PluginOptions,
  { bundle, outdir, outfile, sourcemap, define = {}, minify }: BuildOptions,
): OutputOptions {
  const canExtract = !!bundle && !!(outdir || outfile);
  if (extract && !canExtract)
    throw new Error('burin: to write CSS, esbuild needs `bundle`, and `outdir` or `outfile`.');
  // esbuild has no mode. Unless NODE_ENV says which it is, minifying or asking for short names means production.
  const mode = define['process.env.NODE_ENV'];
  const isProduction = (extract ?? canExtract) && (mode ? mode.includes('production') : minify || !!compact);
  return {
    extract: extract ?? canExtract,
    layer,
    production: isProduction ? { isCompact: !!compact } : undefined,
    maps: { code: !!sourcemap, css: !!sourcemap },
  };
}

/** What the `loader` option says of a file. The longest ending counts. */
export const loaderOf = (file: string, { loader = {} }: BuildOptions): string | undefined =>
  loader[
    Object.keys(loader)
      .filter(ending => ending && file.endsWith(ending))
      .sort((a, b) => b.length - a.length)[0]
  ];

export const givesUrl = (loader?: string): boolean => /^(file|dataurl|copy)$/.test(loader ?? '');
