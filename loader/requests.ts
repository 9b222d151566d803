import type { Compiler, LoaderContext } from 'webpack';

/* In a request, a `!`, `?` or `#` in a folder's name would be read as syntax. So no request holds an absolute path. */

const LOADERS = {
  'burin-extract-loader': '../src/plugins/shared/webpack/extract-loader.js',
  'burin-urls-loader': '../src/plugins/shared/webpack/urls-loader.js',
  'burin-entry-loader': '../src/plugins/rspack/entry-loader.js',
};

/** Lets requests and rules name the plugin's loaders, wherever burin is installed. */
export function nameLoaders({ options: { resolveLoader } }: Compiler): void {
  const own = Object.entries(LOADERS).map(([name, file]) => ({ name, alias: require.resolve(file) }));
  const { alias } = resolveLoader;
  resolveLoader.alias = Array.isArray(alias)
    ? [...alias, ...own]
    : { ...alias, ...Object.fromEntries(own.map(({ name, alias }) => [name, alias])) };
}

/** Rspack cuts `resourcePath` at a `?` in a folder's name. */
export function fileOf({ resourcePath, resourceQuery, _module }: LoaderContext<unknown>): string {
  return (resourceQuery && _module?.resourceResolveData?.path) || resourcePath;
}
