import type { Compiler, LoaderContext } from 'webpack';

export const isRspack = (compiler: Compiler | undefined): boolean => !!compiler && 'rspack' in compiler;

/** Next.js gives loaders this under each of its bundlers. */
export const isNext = (loader: LoaderContext<unknown>): boolean => 'currentTraceSpan' in loader;

export const isTurbopack = (loader: LoaderContext<unknown>): boolean =>
  isNext(loader) && '__reserved' in (loader._module ?? {});

/** The options of each of Rspack's own plugins with this name, also of one that another plugin applied. */
export function builtInsOf(compiler: Compiler, name: string): object[] | undefined {
  const { __internal__builtinPlugins: plugins } = compiler as {
    __internal__builtinPlugins?: { name: string; options: object }[];
  };
  return plugins?.flatMap(plugin => (plugin.name === name ? [plugin.options] : []));
}
