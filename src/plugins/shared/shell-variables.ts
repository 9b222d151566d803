import type { Output } from '../../builder/index.js';
import { diagnostic, type Diagnostic } from '../../diagnostics/index.js';

/** A style falls back on the shell for `process.env.X`, where a tool gives the app's other code `undefined`. */
export const shellWarnings = (
  file: string,
  { watch }: Output,
  tool: string,
  hint: string,
  passed?: RegExp,
): Diagnostic[] =>
  [...watch.variables]
    .filter(([name, value]) => value !== undefined && !passed?.test(name))
    .slice(0, 1)
    .map(([name]) =>
      diagnostic('warning', {
        code: 'hidden-definition',
        place: { file, line: 1, column: 1 },
        summary: `A style in this file takes \`process.env.${name}\` from the shell, but in the browser ${tool} makes it undefined.`,
        hint,
      }),
    );
