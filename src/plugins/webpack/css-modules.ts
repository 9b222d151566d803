import type { Chunk, Compilation, Compiler, Module } from 'webpack';
import type { Sheet } from '../../stylesheet/index.js';
import { withPublicPath } from '../shared/webpack/public-path.js';

export interface CssExtractor {
  getCssModule(webpack: Compiler['webpack']): new (description: object) => Module;
}

/** mini-css-extract-plugin replaces this by the way from a sheet's folder to the output folder. */
const WAY_TO_OUTPUT = '__mini_css_extract_plugin_public_path_auto__';

/** The user's own copy of mini-css-extract-plugin, through its instance in the config. */
export function cssExtractorOf(compiler: Compiler): CssExtractor | undefined {
  const classes = compiler.options.plugins.map(plugin => (plugin ? (plugin.constructor as object) : {}));
  return classes.find(item => 'getCssModule' in item) as CssExtractor | undefined;
}

/** Puts a sheet into a chunk after its other CSS. mini-css-extract-plugin then names, hashes, links and loads it. */
export function addSheet(
  compilation: Compilation,
  extractor: CssExtractor,
  chunk: Chunk,
  sheet: Sheet,
  id: string,
): void {
  const CssModule = extractor.getCssModule(compilation.compiler.webpack);
  const parts = [...(sheet.imports ? [{ css: sheet.imports, map: undefined }] : []), sheet];
  parts.forEach(({ css, map }, index) => {
    const module = new CssModule({
      context: compilation.compiler.context,
      identifier: `burin ${id}`,
      identifierIndex: index,
      content: Buffer.from(withPublicPath(css, compilation, WAY_TO_OUTPUT)),
      sourceMap: map && Buffer.from(map),
    });
    // Building this kind of module only hashes it, and is synchronous.
    module.build(compilation.options, compilation, undefined as never, undefined as never, () => {});
    // A hot update lists a chunk only if some module's generated code has another hash, and this kind generates none.
    const generate = module.codeGeneration.bind(module as never);
    module.codeGeneration = context => ({ ...generate(context), hash: module.buildInfo!.hash as string });
    compilation.modules.add(module);
    compilation.chunkGraph.connectChunkAndModule(chunk, module);
    for (const group of chunk.groupsIterable) {
      group.setModulePostOrderIndex(module, Number.MAX_SAFE_INTEGER - parts.length + index);
    }
  });
}
