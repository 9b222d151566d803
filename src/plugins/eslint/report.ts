import type { Rule } from 'eslint';
import { relativePath, type Diagnostic, type Location } from '../../diagnostics/index.js';
import { compiled } from './compiled.js';

/** Reports a diagnostic as the message `diagnostic`, at the first of its places that is in the linted file. */
export function report(context: Rule.RuleContext, { code, place, summary, steps, hint }: Diagnostic): void {
  const { builder, file } = compiled(context);
  const label = ({ file, line, column }: Location): string => `${relativePath(builder.root, file)}:${line}:${column}`;
  const own = [place, ...steps.map(([at]) => at)].find(at => at.file === file);
  const { line, column, excerpt } = own ?? { line: 1, column: 1 };
  const end = excerpt ? Math.min(column - 1 + excerpt.length, excerpt.text.length) : column;
  const text = [
    place.file === file ? summary : `${label(place)}: ${summary}`,
    ...steps.map(([at, step]) => `${label(at)} ${step}`),
    hint,
  ];
  context.report({
    loc: { start: { line, column: column - 1 }, end: { line, column: end } },
    messageId: 'diagnostic',
    data: { text: text.join(' ').replace(/\n\s*/g, ' '), code },
  });
}
