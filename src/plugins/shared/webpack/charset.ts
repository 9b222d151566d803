import type { Chunk, Compilation } from 'webpack';
import { charsetFor, type Sheet } from '../../../stylesheet/index.js';

/** Names the charset in each CSS file whose sheet needs it. That must follow the minifier, which may drop the rule. */
export function addCharsets(compilation: Compilation, planned: () => Map<Chunk, Sheet> | undefined): void {
  const { Compilation, sources } = compilation.compiler.webpack;
  const stage = Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING - 1;
  compilation.hooks.processAssets.tap({ name: 'BurinPlugin', stage }, () => {
    const files = [...(planned() ?? [])].flatMap(([chunk, { css }]) => (charsetFor(css) ? [...chunk.files] : []));
    for (const name of files.filter(file => /\.css($|\?)/.test(file))) {
      const { source } = compilation.getAsset(name)!;
      const charset = charsetFor(source.source().toString());
      if (charset) compilation.updateAsset(name, new sources.ConcatSource(charset, source));
    }
  });
}
