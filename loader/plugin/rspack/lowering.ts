import type { Chunk, Compilation } from 'webpack';
import type { Sheet } from '../../../src/stylesheet/index.js';
import { report } from '../extraction.js';

/** For old browsers, Lightning CSS tells direction by a list of languages, which starts with this one. */
const BY_LANGUAGE = /(\.[\w-]+)[^{},]*?:lang\(ae\)/g;

const LOWERED = `Lightning CSS rewrote logical properties or :dir() as :lang() selectors. Those ignore \`dir\`, and outrank rules that should win. Give Rspack a \`target\` with current browsers, or use this in \`optimization.minimizer\`:

  new rspack.SwcJsMinimizerRspackPlugin(),
  new rspack.LightningCssMinimizerRspackPlugin({
    minimizerOptions: { exclude: { logicalProperties: true, dirSelector: true } },
  }),`;

/** Warns if the minifier changed the specificity of a rule, on which the order of atomic rules rests. */
export function checkLowering(compilation: Compilation, sheets: Map<Chunk, Sheet>): void {
  const isLowered = [...sheets].some(([chunk, { css }]) =>
    [...chunk.files].some(name => {
      const text = /\.css($|\?)/.test(name) ? String(compilation.getAsset(name)?.source.source()) : '';
      if (!text.includes(':lang(ae)') || css.includes(':lang(ae)')) return false;
      const classes = new Set(css.match(/\.[\w-]+/g));
      return [...text.matchAll(BY_LANGUAGE)].some(([, name]) => classes.has(name));
    }),
  );
  if (isLowered) report(compilation, { warnings: [LOWERED] });
}
