import type { Chunk, Compilation } from 'webpack';
import { isLowered, LOWERED, type Sheet } from '../../../src/stylesheet/index.js';
import { report } from '../extraction.js';

const ADVICE = `Give Rspack a \`target\` with current browsers, or use this in \`optimization.minimizer\`:

  new rspack.SwcJsMinimizerRspackPlugin(),
  new rspack.LightningCssMinimizerRspackPlugin({
    minimizerOptions: { exclude: { logicalProperties: true, dirSelector: true } },
  }),`;

export function checkLowering(compilation: Compilation, sheets: Map<Chunk, Sheet>): void {
  const isHit = [...sheets].some(([{ files }, sheet]) =>
    [...files].some(
      name => /\.css($|\?)/.test(name) && isLowered(sheet, `${compilation.getAsset(name)?.source.source()}`),
    ),
  );
  if (isHit) report(compilation, { warnings: [`${LOWERED} ${ADVICE}`] });
}
