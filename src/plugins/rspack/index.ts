import type { Chunk, Compilation, Compiler } from 'webpack';
import { builtInsOf } from '../../../loader/bundler.js';
import type { Sheet } from '../../stylesheet/index.js';
import { NAME, type Extraction } from '../shared/webpack/extraction.js';
import { setUpError } from '../shared/webpack/set-up-error.js';
import { writeSheets } from './css-files.js';
import { HotUpdates } from './hot-updates.js';
import { layoutOf } from './layout.js';
import { checkLowering } from './lowering.js';
import { isAboutMarkers, markModule } from './markers.js';

const EXTRACTOR = 'CssExtractRspackPlugin';
const NO_EXTRACTOR = `BurinPlugin needs ${EXTRACTOR} to write its CSS. Rspack's native CSS (\`type: 'css'\`) can't take its place.`;

/** Under Rspack, markers make CssExtractRspackPlugin give chunks their files, and the sheets then replace them. */
export function extractWith(compiler: Compiler, extraction: Extraction): void {
  checkVersion(compiler);
  const request = '!!burin-entry-loader!data:text/javascript,';
  new compiler.webpack.EntryPlugin(compiler.context, request, { name: undefined }).apply(compiler);
  preferRealHashes(compiler);

  const hotUpdates = new HotUpdates();
  compiler.hooks.thisCompilation.tap(NAME, compilation => {
    if (builtInsOf(compiler, EXTRACTOR)?.length) extract(compilation, extraction, hotUpdates);
    else compilation.errors.push(setUpError(compiler, NO_EXTRACTOR));
  });
}

function checkVersion(compiler: Compiler): void {
  const { rspackVersion } = compiler.webpack as unknown as { rspackVersion: string };
  const [major, minor] = rspackVersion.split('.').map(Number);
  if (major > 1 || (major === 1 && minor >= 7)) return;
  throw new Error(
    `burin: BurinPlugin needs Rspack 1.7 or later, and this is ${rspackVersion}. Update @rspack/core, or use burin/loader without the plugin, which leaves the rules in the JavaScript.`,
  );
}

/** Only a hash of the finished file covers a sheet, and outside production Rspack does not take one unless asked. */
function preferRealHashes({ options }: Compiler): void {
  const extractor = options.plugins.find(plugin => plugin && plugin.constructor.name === EXTRACTOR);
  const { filename, chunkFilename } = (extractor as { options?: Record<string, unknown> } | undefined)?.options ?? {};
  if (`${filename} ${chunkFilename}`.includes('[contenthash')) options.optimization.realContentHash ??= true;
}

function extract(compilation: Compilation, extraction: Extraction, hotUpdates: HotUpdates): void {
  const { compiler, hooks } = compilation;
  const isHot = !!builtInsOf(compiler, 'HotModuleReplacementPlugin')?.length;
  let sheets = new Map<Chunk, Sheet>();
  extraction.receive(compilation, markModule);

  // The chunks are final here, and their modules are not yet concatenated.
  hooks.optimizeTree.tapPromise(NAME, async () => {
    sheets = await extraction.sheets(compilation, layoutOf(compilation));
  });
  hooks.chunkHash.tap(NAME, (chunk, hash) => {
    const sheet = sheets.get(chunk);
    if (sheet) hash.update(sheet.imports + sheet.css);
  });
  // This follows the making of hot updates, and precedes minifiers, source maps and real content hashes.
  const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_PRE_PROCESS;
  hooks.processAssets.tap({ name: NAME, stage }, () => {
    const marked = writeSheets(compilation, sheets, isHot);
    if (isHot) hotUpdates.announce(compilation, sheets, marked);
    const { warnings } = compilation;
    for (let index = warnings.length; index-- > 0;) if (isAboutMarkers(warnings[index])) warnings.splice(index, 1);
  });
  hooks.afterProcessAssets.tap(NAME, () => extraction.report(compilation, checkLowering(compilation, sheets)));
}
