import { shown, urlFrom } from '../paths.js';
import { messagesOf, type Messages } from '../messages.js';
import { parseMap, printMap } from './maps.js';
import type { Context, Product } from './product.js';
import { inRunOrder } from './run-order.js';
import { addRunTime } from './run-time.js';

/** The stylesheet and its map. The scripts that need some of its rules at run time get them. */
export async function sheetOf(
  products: Product[],
  context: Context,
): Promise<Messages & { files: Map<string, string> }> {
  const { builder } = context;
  const file = context.settings.css!;
  const mapFile = `${file}.map`;
  const modules = inRunOrder(products, context).flatMap(({ styles }) => styles);
  try {
    const { sheet, runTime, diagnostics } = await builder.sheet(modules);
    const head = sheet.imports && `${sheet.imports}\n`;
    const css = head + (sheet.css && `${sheet.css}\n`);
    const map = sheet.map && parseMap(sheet.map, builder.root);
    const files = new Map([[file, map ? `${css}/*# sourceMappingURL=${urlFrom(file, mapFile)} */\n` : css]]);
    if (map) {
      map.mappings = ';'.repeat(head.split('\n').length - 1) + map.mappings;
      files.set(mapFile, printMap(map, mapFile));
    }
    const { errors, warnings } = messagesOf(diagnostics, builder);
    if (runTime) warnings.push(...addRunTime(products, runTime, context));
    return { errors, warnings, files };
  } catch (error) {
    // A plugin or a comparison of the user's may throw, and that must not hide the files' errors.
    return { errors: [`${shown(file)}: ${String(error)}`], warnings: [], files: new Map([[file, '']]) };
  }
}
