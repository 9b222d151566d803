import fs from 'node:fs';
import path from 'node:path';
import { parseMap } from '../../plugins/shared/map-files.js';
import { isInside, realPathOf, shown } from '../paths.js';
import { Inputs } from './inputs.js';
import type { Output } from './output.js';
import type { Context, Product } from './product.js';
import { isAmongSources } from './settings.js';

const GENERATED_CSS = /^\s*$|\/\*# sourceMappingURL=|\.[fr][a-z\d]{4,7}\b[^{\n]*\{[\w-]+:\S[^{}\n]*;\}/;

const bytesOf = (file: string): Buffer | undefined =>
  fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file) : undefined;

/** Whether what is there now shows that it was made from the same sources, by its map or as a sheet of ours. */
function isEarlierOutput(file: string, { files }: Output, css: string | undefined): boolean {
  const made = file.replace(/\.map$/, '');
  const text = bytesOf(made)?.toString();
  if (text === undefined) return false;
  if (made === css) {
    const lines = new Set(text.split('\n').filter(line => /\{.*\}/.test(line)));
    const sharesRule = `${files.get(made)}`.split('\n').some(line => lines.has(line));
    return made.endsWith('.css') && (sharesRule || GENERATED_CSS.test(text));
  }
  const [before, after] = [bytesOf(`${made}.map`), files.get(`${made}.map`)].map(map =>
    parseMap(String(map), path.dirname(made))?.sources.join(),
  );
  return !!before && before === after && text.includes('# sourceMappingURL=');
}

/** The files that writing the output would harm, each with its message. */
export function refusalsOf(output: Output, products: Product[], context: Context): Map<string, string> {
  const { settings } = context;
  const { out, css, roots } = settings;
  const refusals = new Map<string, string>();
  const sources = new Set(products.map(({ input }) => input.file));
  const holdsProject = (folder: string): boolean => roots.some(root => isInside(folder, root));
  // Following every import is left until a file is at stake.
  let inputs: Inputs | undefined;
  const reasonToKeep = (file: string, isDeleted: boolean): string | undefined =>
    (inputs ??= new Inputs(products, context)).reasonToKeep(file, isDeleted);

  for (const file of output.stale) {
    const reason = reasonToKeep(file, true);
    if (!reason) continue;
    refusals.set(file, `${shown(file)} would be deleted, but ${reason}.\n  Give --out a folder of its own.`);
  }
  for (const [file, contents] of output.files) {
    // A stale link is removed before anything is written.
    if (output.stale.some(stale => isInside(stale, file))) continue;
    const real = realPathOf(file);
    const hint = file === css || file === `${css}.map` ? 'Give --css another name.' : 'Give --out a folder of its own.';
    if (sources.has(real) || isAmongSources(real, settings)) {
      refusals.set(file, `${shown(file)} would be written among the sources.\n  ${hint}`);
    } else if (real !== file && !isInside(out, real)) {
      const problem = `${shown(file)} leads through a link to ${shown(real)}, outside the output folder.`;
      refusals.set(file, `${problem}\n  Remove the link, or name the folder that it leads to.`);
    } else if (bytesOf(real)?.equals(Buffer.from(contents)) === false && !isEarlierOutput(file, output, css)) {
      const isProjects = holdsProject(path.dirname(real)) || (isInside(out, real) && holdsProject(out));
      const reason =
        isProjects && !output.earlier.has(file) ? "it is one of the project's own files" : reasonToKeep(real, false);
      if (reason) refusals.set(file, `${shown(file)} would be replaced, but ${reason}.\n  ${hint}`);
    }
  }
  return refusals;
}
