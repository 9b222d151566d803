const KEEPS_VALUES =
  /^(builtin:|next\/|@next\/|next-|burin\b|ts-loader)|babel|swc|esbuild|sucrase|oxc|typescript|source-?map|(thread|cache|hot|eslint)-loader|refresh|istanbul|coverage|react-compiler|docgen|storybook|sentry|linaria|wyw-in-js|griffel|vanilla-extract|stylex|unplugin|rsdoctor|module-federation/;

/** Whether a loader or plugin compiles, maps, measures or hot-swaps a script, and so leaves what its exports mean. */
export const keepsValues = (name: string): boolean => KEEPS_VALUES.test(name);
