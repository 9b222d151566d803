import type MagicString from 'magic-string';
import type { LoaderContext } from 'webpack';
import type { Parsed } from '../evaluators/index.js';
import type { Edit } from '../src/transform/edit.js';
import { applyEdits } from '../src/transform/print.js';

type Loader = LoaderContext<unknown>;

/** Next.js gives loaders this under each of its bundlers. */
export const isNext = (loader: Loader): boolean => 'currentTraceSpan' in loader;

export const isTurbopack = (loader: Loader): boolean => isNext(loader) && '__reserved' in (loader._module ?? {});

/** In Next.js an imported image is an object, with the URL in `src`. */
export function applyEditsForNext(file: Parsed, edits: Edit[]): MagicString {
  let urls = '';
  const renamed = edits.map(edit => {
    if (!('request' in edit) || !edit.local) return edit;
    const local = `${edit.local}File`;
    urls += `const ${edit.local} = (${local}.default ?? ${local}).src ?? ${local}; `;
    return { ...edit, local };
  });
  return applyEdits(file, renamed).appendLeft(file.ast.program.body[0].start!, urls);
}
