import fs from 'node:fs';
import path from 'node:path';
import { lateUrls } from '../../builder/index.js';
import type { Sheet } from '../../stylesheet/index.js';
import { printMap, sheetFile } from '../shared/map-files.js';
import type { NormalizedOutputOptions, PluginContext } from 'rollup';

const NAME = 'styles.css';
const MAP_NAME = `${NAME}.map`;

/** Adds a file to the output, and gives its URL from a folder there. */
function emit(context: PluginContext, name: string, source: string | Buffer, folder: string): string {
  const reference = context.emitFile({ type: 'asset', name, source });
  return lateUrls.fromPath(path.posix.relative(folder, context.getFileName(reference)));
}

export const emitAsset = (context: PluginContext, file: string, folder: string): string =>
  emit(context, path.basename(file), fs.readFileSync(file), folder);

/** A file's name may follow its text, which holds paths that start from its folder. So the folder comes first. */
function folderOf(name: string, source: string, { assetFileNames }: NormalizedOutputOptions): string {
  const asset = { type: 'asset' as const, name, names: [name], originalFileName: null, originalFileNames: [], source };
  const pattern = typeof assetFileNames === 'function' ? assetFileNames(asset) : assetFileNames;
  const { name: stem, ext } = path.parse(name);
  const parts: Record<string, string> = { '[name]': stem, '[ext]': ext.slice(1), '[extname]': ext };
  return path.posix.dirname(pattern.replace(/\[\w+\]/g, part => parts[part] ?? part));
}

/** Emits the sheet, its assets and its map. */
export function emitSheet(context: PluginContext, sheet: Sheet, output: NormalizedOutputOptions, root: string): void {
  const { text, map } = sheetFile(sheet, root);
  const { sourcemap, sourcemapExcludeSources } = output;
  const folder = folderOf(NAME, text, output);
  let source = lateUrls.inSheet(text, file => emitAsset(context, file, folder));
  if (map && sourcemap) {
    const mapFolder = sourcemap === 'inline' ? folder : folderOf(MAP_NAME, text, output);
    const place = path.resolve(root, output.dir ?? path.dirname(output.file ?? ''), mapFolder, MAP_NAME);
    const json = printMap(sourcemapExcludeSources ? { ...map, sourcesContent: undefined } : map, place);
    const url =
      sourcemap === 'inline'
        ? `data:application/json;base64,${Buffer.from(json).toString('base64')}`
        : emit(context, MAP_NAME, json, folder);
    if (sourcemap !== 'hidden') source += `/*# sourceMappingURL=${url} */\n`;
  }
  emit(context, NAME, source, folder);
}
