import type { Chunk, Compilation } from 'webpack';
import type { Diagnostic } from '../../diagnostics/index.js';
import { checkMinified, type Sheet } from '../../stylesheet/index.js';

const ADVICE = `Give Rspack 2 a \`target\` with current browsers, or use this in \`optimization.minimizer\`:

  new rspack.SwcJsMinimizerRspackPlugin(),
  new rspack.LightningCssMinimizerRspackPlugin({
    minimizerOptions: { exclude: { logicalProperties: true, dirSelector: true } },
  }),`;

export function checkLowering(compilation: Compilation, sheets: Map<Chunk, Sheet>): Diagnostic[] {
  const names = [...sheets.keys()].flatMap(({ files }) => [...files]).filter(name => /\.css($|\?)/.test(name));
  return checkMinified(
    sheets.values(),
    names.map(name => compilation.getAsset(name)?.source.source()).join(''),
    ADVICE,
  );
}
