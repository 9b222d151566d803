import type MagicString from 'magic-string';
import { isUtf8 } from 'node:buffer';
import type { Source } from '../../evaluators/index.js';
import { splitAtQuery } from '../../src/transform/assets.js';
import { extractedFrom, withUrls } from '../../src/transform/extracted.js';
import { mayHaveCalls } from '../../src/transform/find-calls.js';
import { mayBePrecompiled, transformPrecompiled } from '../../src/transform/precompiled.js';
import { applyEdits } from '../../src/transform/print.js';
import type { Project } from '../../src/transform/project.js';
import { sourceMapOf } from '../../src/transform/source-map.js';
import { transform, type Transformed } from '../../src/transform/transform.js';
import { shown, urlFrom } from '../paths.js';
import { printMap, withoutMapComment, type Mapped } from './maps.js';
import type { Context, Product } from './product.js';
import { relocate } from './relocate.js';
import { findAsset } from './urls.js';

export const isScript = (name: string): boolean => /\.[cm]?[jt]sx?$/.test(name);

/** Compiles a script's style calls. One that needs no change is copied byte for byte. */
export function compileScript(source: Source, product: Product, context: Context): void {
  const { project, resolver, settings } = context;
  const { file } = product.input;
  const { mapFile, ...original } = withoutMapComment(source.text, product);
  let script: Mapped = original;
  const apply = (output: MagicString | undefined): void => {
    if (!output) return;
    script = { text: output.toString(), map: settings.sourceMaps ? sourceMapOf(output, file, script.map) : undefined };
  };

  const result = transform({ file, text: script.text }, project, { resolver, extract: !!settings.css });
  apply(take(result, project, script, product, context));
  if (settings.css && mayBePrecompiled(script.text)) {
    apply(take(...transformPrecompiled({ file, text: script.text }, project.root), script, product, context));
  }
  apply(relocate(script.text, product, context));

  // In UTF-16, a zero byte beside each letter hides the calls.
  const hidesCalls =
    source.text.includes('\0') && mayHaveCalls(file, source.text.replaceAll('\0', ''), project.sources);
  if ((script !== original || hidesCalls) && !isUtf8(source.bytes)) {
    product.errors.push(
      `${shown(file)} is not UTF-8, so compiling it would spoil its other text.\n  Save it as UTF-8.`,
    );
  } else if (script === original) product.files.set(product.output, source.bytes);
  else {
    product.outdatedMap = mapFile;
    emit(script, source, product);
  }
}

/** Records all that a transform gives, and applies its edits. */
function take(
  result: Transformed,
  owner: Project,
  { map }: Mapped,
  product: Product,
  context: Context,
): MagicString | undefined {
  const { parsed, edits, calls, errors, warnings, evaluation } = result;
  const { css, sourceMaps } = context.settings;
  product.errors.push(...errors.map(({ message }) => message));
  product.warnings.push(...warnings.map(({ message }) => message));
  for (const file of [...(evaluation?.dependencies ?? []), ...(evaluation?.missing ?? [])]) product.read(file);
  for (const name of evaluation?.variablesRead.keys() ?? []) product.variables.add(name);
  if (errors.length > 0 || calls.length === 0) return undefined;

  product.calls += calls.length;
  // A package's asset is left for the consumer's build to find.
  for (const edit of edits) {
    if ('request' in edit && edit.request.startsWith('.')) findAsset(edit.request, result, product, context);
  }
  if (css) {
    const extracted = extractedFrom(result, owner, { sourceMap: sourceMaps, incoming: map });
    const urls = new Map<string, string>();
    for (const request of new Set(Object.values(extracted.requests))) {
      const asset = findAsset(request, result, product, context);
      if (asset) urls.set(request, urlFrom(css, product.placeAsset(asset)!) + splitAtQuery(request)[1]);
    }
    product.styles.push(withUrls(extracted, request => urls.get(request) ?? request));
  }
  return applyEdits(parsed!, edits);
}

/** The output keeps the input's byte-order mark and line endings. */
function emit({ text, map }: Mapped, source: Source, { output, files }: Product): void {
  const mapFile = `${output}.map`;
  const comment = `${text.endsWith('\n') ? '' : '\n'}//# sourceMappingURL=${urlFrom(output, mapFile)}\n`;
  const code = (source.bytes.toString('utf8', 0, 3) === '\uFEFF' ? '\uFEFF' : '') + text + (map ? comment : '');
  const isCrlf = source.text.includes('\r\n') && !/(?<!\r)\n/.test(source.text);
  files.set(output, isCrlf ? code.replace(/\r?\n/g, '\r\n') : code);
  if (map) files.set(mapFile, printMap(map, mapFile));
}
