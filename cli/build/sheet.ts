import type { Findings, SheetWriter } from '../../src/stylesheet/index.js';
import { urlFrom } from '../paths.js';
import { parseMap, printMap } from './maps.js';
import type { Context, Product } from './product.js';
import { inRunOrder } from './run-order.js';

export interface SheetFiles extends Findings {
  files: Map<string, string>;
}

/** The stylesheet and its map. */
export async function sheetOf(products: Product[], writer: SheetWriter, context: Context): Promise<SheetFiles> {
  const file = context.settings.css!;
  const mapFile = `${file}.map`;
  const { sheet, ...findings } = await writer.whole(inRunOrder(products, context).flatMap(({ styles }) => styles));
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
