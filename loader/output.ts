import type { LoaderContext } from 'webpack';
import { extractedFrom } from '../src/transform/extracted.js';
import { applyEdits } from '../src/transform/print.js';
import type { Project } from '../src/transform/project.js';
import { sourceMapOf } from '../src/transform/source-map.js';
import type { Transformed } from '../src/transform/transform.js';
import { keepStyles, parcelFor, seesPlugin } from './hand-over.js';
import { applyEditsForNext, isNext, isTurbopack } from './next.js';

export type Incoming = Parameters<LoaderContext<unknown>['callback']>[2];
export type Output = [code: string, map: Incoming];

/** Reports a transform's messages, hands its rules to the plugin if they were extracted, and applies its edits. */
export async function outputOf(
  loader: LoaderContext<unknown>,
  result: Transformed,
  project: Project,
  extract: boolean,
  input: Output,
): Promise<Output> {
  const { parsed, edits, errors, warnings } = result;
  for (const warning of warnings) loader.emitWarning(warning);
  for (const error of errors.slice(1)) loader.emitError(error);
  if (errors.length > 0) throw errors[0];
  if (result.calls.length === 0) return input;

  const [, incoming] = input;
  const output = (isNext(loader) ? applyEditsForNext : applyEdits)(parsed!, edits);
  if (extract) {
    if (isTurbopack(loader)) {
      throw new Error("burin: Turbopack can't extract CSS. Remove `extract: true`, or run Next.js with --webpack.");
    }
    const extracted = extractedFrom(result, project, { sourceMap: !!loader.sourceMap, incoming });
    if (seesPlugin(loader)) await keepStyles(loader, extracted);
    else output.append(parcelFor(extracted, parsed!));
  }
  return [output.toString(), loader.sourceMap ? (sourceMapOf(output, parsed!.file, incoming) as Incoming) : undefined];
}
