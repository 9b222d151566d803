import { printMap, sheetFile } from '../../plugins/shared/map-files.js';
import { messagesOf, type Messages } from '../messages.js';
import { shown, urlFrom } from '../paths.js';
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
    const { text, map } = sheetFile(sheet, builder.root);
    const files = new Map([[file, map ? `${text}/*# sourceMappingURL=${urlFrom(file, mapFile)} */\n` : text]]);
    if (map) files.set(mapFile, printMap(map, mapFile));
    const { errors, warnings } = messagesOf(diagnostics, builder);
    const added = runTime && addRunTime(products, runTime, context);
    return {
      errors,
      warnings: [...warnings, ...(added?.warnings ?? [])],
      files: new Map([...files, ...(added?.files ?? [])]),
    };
  } catch (error) {
    // A plugin or a comparison of the user's may throw, and that must not hide the files' errors.
    return { errors: [`${shown(file)}: ${String(error)}`], warnings: [], files: new Map([[file, '']]) };
  }
}
