import { isUtf8 } from 'node:buffer';
import { spliced, withUrls, type OutputOptions } from '../../builder/index.js';
import type { Source } from '../../modules/index.js';
import { printMap, withoutMapComment, type Mapped } from '../../plugins/shared/map-files.js';
import { needsScript } from '../../stylesheet/index.js';
import { messagesOf } from '../messages.js';
import { shown, urlFrom } from '../paths.js';
import type { Context, Product } from './product.js';
import { relocate } from './relocate.js';
import type { Settings } from './settings.js';

const outputOptionsFor = ({ css, sourceMaps }: Settings): OutputOptions => ({
  extract: !!css,
  maps: { code: sourceMaps, css: sourceMaps },
  checksAssets: true,
});

/** Compiles a script's style calls. One that needs no change is copied byte for byte. */
export function compileScript(source: Source, product: Product, context: Context): void {
  const { builder, settings } = context;
  const { css, sourceMaps } = settings;
  const { file } = product.input;
  const { mapFile, ...original } = withoutMapComment(source.text, file, other => product.read(other));
  const outputOptions = outputOptionsFor(settings);

  const input = { file, ...original };
  // A script with no styles is not worth a place in the cache.
  const result = builder.wants(input, outputOptions)
    ? builder.compileAlone(input, outputOptions)
    : builder.compileSync(input, outputOptions);
  const { errors, warnings } = messagesOf(result.diagnostics, builder);
  product.errors.push(...errors);
  product.warnings.push(...warnings);
  product.calls = result.counts.compiled;
  product.runtimeCalls = result.counts.runtimeCalls;
  for (const path of [...result.watch.files, ...result.watch.missing]) product.read(path);
  for (const link of result.watch.links ?? []) product.links.set(link, builder.files.targetOf(link));
  for (const name of result.watch.variables.keys()) product.variables.add(name);
  const styles = withUrls(result, ({ file, query }) => {
    const placed = product.placeAsset(file) ?? file;
    product.assets.add(placed);
    return urlFrom(css!, placed) + query;
  });
  product.styles.push(...styles);

  let script: Mapped = result.code === original.text ? original : { text: result.code, map: result.map };
  const isWaiting = styles.some(needsScript);
  const moved = relocate(script.text, product, context);
  if (moved.length > 0) script = spliced({ file, ...script }, moved, sourceMaps);

  // In UTF-16, a zero byte beside each letter hides the calls.
  const hidesCalls =
    source.text.includes('\0') && builder.wants({ file, text: source.text.replaceAll('\0', '') }, outputOptions);
  if ((script !== original || isWaiting || hidesCalls) && !isUtf8(source.bytes)) {
    product.errors.push(
      `${shown(file)} is not UTF-8, so compiling it would corrupt its other text.\n  Save it as UTF-8.`,
    );
  } else if (script === original && !isWaiting) product.files.set(product.output, source.bytes);
  else {
    product.outdatedMap = mapFile;
    if (isWaiting) product.awaitsRunTime = { ...script, source, isCommonJs: result.isCommonJs };
    emit(script, source, product);
  }
}

/** The output keeps the input's byte-order mark and line endings. */
export function emit({ text, map }: Mapped, source: Source, { output, files }: Product): void {
  const mapFile = `${output}.map`;
  const comment = `${text.endsWith('\n') ? '' : '\n'}//# sourceMappingURL=${urlFrom(output, mapFile)}\n`;
  const code = (source.bytes.toString('utf8', 0, 3) === '\uFEFF' ? '\uFEFF' : '') + text + (map ? comment : '');
  const isCrlf = source.text.includes('\r\n') && !/(?<!\r)\n/.test(source.text);
  files.set(output, isCrlf ? code.replace(/\r?\n/g, '\r\n') : code);
  if (map) files.set(mapFile, printMap(map, mapFile));
}
