import type { Resolution } from '../modules/index.js';
import type { Input, Output, OutputOptions, Result } from './compile.js';
import { plain } from './results.js';

const rulesOf = ({ styles }: Output): string =>
  JSON.stringify(styles.flatMap(({ calls }) => calls.flatMap(({ rules }) => rules.map(({ css }) => css))));

/**
 * A loader or plugin that runs after burin comes too late to change the style file's own values. If the file would have
 * other rules with that change, this gives an output that leaves its calls. `itself` is the file's own resolution.
 */
export function leftIfChangedLater(
  input: Input,
  itself: Resolution,
  outputOptions: OutputOptions,
  compile: (input: Input, outputOptions: OutputOptions) => Result,
): Output | undefined {
  const later = itself.transformed?.().source?.text;
  // A step that only adds text around the file changes nothing in it.
  if (later === undefined || later.includes(input.text)) return undefined;
  const [before, after] = [input.text, later].map(text => compile({ file: input.file, text }, { extract: true }));
  // If the step has hidden a call from burin, the rules can't be compared.
  if (before.counts.compiled !== after.counts.compiled || rulesOf(before) === rulesOf(after)) return undefined;
  return { ...plain(compile({ ...input, isChangedLater: true }, outputOptions)), watch: before.watch };
}
