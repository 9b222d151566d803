import { ancestorsOf, isInside, realPathOf, shown } from '../paths.js';
import { bytesOf, type Evidence } from './evidence.js';
import { Inputs } from './inputs.js';
import type { Output } from './output.js';
import type { Context, Product } from './product.js';
import { isAmongSources } from './settings.js';

/** The files that writing the output would harm, each with its message. */
export function refusalsOf(
  output: Output,
  products: Product[],
  context: Context,
  evidence: Evidence,
): Map<string, string> {
  const { settings } = context;
  const { out, css, force } = settings;
  const refusals = new Map<string, string>();
  const sources = new Set(products.map(({ input }) => input.file));
  const hintFor = (file: string): string =>
    file === css || file === `${css}.map` ? 'Give --css another name' : 'Give --out a folder of its own';
  // Following every import is left until a file is at stake.
  let inputs: Inputs | undefined;

  function guard(file: string, real: string, fate: 'deleted' | 'replaced'): void {
    const isMade = evidence.isMadeByBuild(file);
    if (isMade && fate === 'replaced') return;
    const reason = (inputs ??= new Inputs(products, context)).reasonToKeep(real, fate === 'deleted');
    const start = `${shown(file)} would be ${fate}, but`;
    if (reason) refusals.set(file, `${start} ${reason}.\n  ${hintFor(file)}.`);
    else if (!isMade && !force && !evidence.isInOutputFolder(file)) {
      const hint = `${hintFor(file)}, or add --force if the file may be ${fate}.`;
      refusals.set(file, `${start} burin can't tell that it is output.\n  ${hint}`);
    }
  }

  for (const file of output.stale) guard(file, file, 'deleted');
  for (const [file, contents] of output.files) {
    // A stale link is removed before anything is written.
    if (output.stale.size > 0 && ancestorsOf(file).some(folder => output.stale.has(folder))) continue;
    const real = realPathOf(file);
    if (sources.has(real) || isAmongSources(real, settings)) {
      refusals.set(file, `${shown(file)} would be written among the sources.\n  ${hintFor(file)}.`);
    } else if (real !== file && !isInside(out, real)) {
      const problem = `${shown(file)} leads through a link to ${shown(real)}, outside the output folder.`;
      refusals.set(file, `${problem}\n  Remove the link, or name the folder that it leads to.`);
    } else if (bytesOf(real)?.equals(Buffer.from(contents)) === false) guard(file, real, 'replaced');
  }
  return refusals;
}
