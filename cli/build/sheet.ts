import type { Findings, Sheet, SheetWriter } from '../../src/stylesheet/index.js';
import { shown, urlFrom } from '../paths.js';
import { parseMap, printMap } from './maps.js';
import type { Context, Product } from './product.js';
import { inRunOrder } from './run-order.js';

interface SheetFiles extends Findings {
  files: Map<string, string>;
}

/** The stylesheet and its map. */
export async function sheetOf(products: Product[], writer: SheetWriter, context: Context): Promise<SheetFiles> {
  const file = context.settings.css!;
  const mapFile = `${file}.map`;
  const modules = inRunOrder(products, context).flatMap(({ styles }) => styles);
  // A plugin or a comparison of the user's may throw, and that must not hide the files' errors.
  const { sheet, ...findings } = await writer.whole(modules).catch((error: unknown) => ({
    sheet: { imports: '', css: '' } as Sheet,
    errors: [`${shown(file)}: ${String(error)}`],
    warnings: [],
  }));
  const head = sheet.imports && `${sheet.imports}\n`;
  const css = head + (sheet.css && `${sheet.css}\n`);
  const map = sheet.map && parseMap(sheet.map, context.project.root);
  if (!map) return { ...findings, files: new Map([[file, css]]) };
  map.mappings = ';'.repeat(head.split('\n').length - 1) + map.mappings;
  const files = new Map([
    [file, `${css}/*# sourceMappingURL=${urlFrom(file, mapFile)} */\n`],
    [mapFile, printMap(map, mapFile)],
  ]);
  return { ...findings, files };
}
