import type { Sheet } from '../../src/build/index.js';
import { shown, urlFrom } from '../paths.js';
import { messagesOf, type Messages } from '../messages.js';
import { parseMap, printMap } from './maps.js';
import type { Context, Product } from './product.js';
import { inRunOrder } from './run-order.js';

interface SheetFiles extends Messages {
  files: Map<string, string>;
}

/** The stylesheet and its map. */
export async function sheetOf(products: Product[], context: Context): Promise<SheetFiles> {
  const { builder } = context;
  const file = context.settings.css!;
  const mapFile = `${file}.map`;
  const modules = inRunOrder(products, context).flatMap(({ styles }) => styles);
  // A plugin or a comparison of the user's may throw, and that must not hide the files' errors.
  const { sheet, ...findings } = await builder.sheet(modules).then(
    ({ sheet, diagnostics }) => ({ sheet, ...messagesOf(diagnostics, builder) }),
    (error: unknown) => ({
      sheet: { imports: '', css: '' } as Sheet,
      errors: [`${shown(file)}: ${String(error)}`],
      warnings: [],
    }),
  );
  const head = sheet.imports && `${sheet.imports}\n`;
  const css = head + (sheet.css && `${sheet.css}\n`);
  const map = sheet.map && parseMap(sheet.map, builder.root);
  if (!map) return { ...findings, files: new Map([[file, css]]) };
  map.mappings = ';'.repeat(head.split('\n').length - 1) + map.mappings;
  const files = new Map([
    [file, `${css}/*# sourceMappingURL=${urlFrom(file, mapFile)} */\n`],
    [mapFile, printMap(map, mapFile)],
  ]);
  return { ...findings, files };
}
