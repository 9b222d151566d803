import { isError } from '../../diagnostics/index.js';
import type { Input, Output, OutputOptions } from '../compile.js';
import { digest, type Fact, type Facts, type NamedResolver } from './facts.js';

/** An output as it is kept. */
export interface Entry {
  /** Of the input. */
  digest: string;
  facts: Fact[];
  /** As JSON. */
  output: string | Buffer;
}

/** A file has one entry for each set of output options, so that an edit replaces what was kept of it. */
export const keyOf = ({ file, isCompiled }: Input, outputOptions: OutputOptions): string =>
  JSON.stringify([file, isCompiled, outputOptions]);

export const digestOf = ({ text, map }: Input): string => digest(map ? text + JSON.stringify(map) : text);

/** The same input may give another result if it read the clock or ran out of time, and errors are cheap to find again. */
export const isRepeatable = ({ diagnostics, watch }: Output): boolean =>
  !watch.isUnrepeatable && !diagnostics.some(item => isError(item) || item.code === 'timeout');

export function entryOf(input: Input, result: Output, facts: Fact[], id: string): Entry {
  const { code, map, styles, assets, counts, isCommonJs, diagnostics, watch } = result;
  const output = {
    id,
    code: code === input.text ? undefined : code,
    map,
    styles,
    assets,
    counts,
    isCommonJs,
    diagnostics,
    watch: { definitions: [...watch.definitions] },
  };
  return { digest: digestOf(input), facts, output: JSON.stringify(output) };
}

/** Undefined if the entry no longer holds. */
export function outputOf(
  input: Input,
  entry: Entry,
  facts: Facts,
  resolver: NamedResolver,
): [Output, id: string] | undefined {
  const watch = facts.check(entry.facts, resolver);
  if (!watch) return undefined;
  const { id, code = input.text, ...output } = JSON.parse(entry.output.toString()) as Output & { id: string };
  return [{ ...output, code, watch: { ...watch, definitions: new Set(output.watch.definitions) } }, id];
}
