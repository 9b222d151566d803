import type { Rule } from 'eslint';
import { relativePath, type Diagnostic } from '../../diagnostics/index.js';
import { compiled } from './compiled.js';

type Location = Diagnostic['place'];

export const compiles: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: "Show the build's errors and warnings" },
    schema: [],
    messages: { diagnostic: '{{text}} ({{code}})' },
  },
  create: context => ({
    Program() {
      const { builder, file, result } = compiled(context);
      const label = ({ file, line, column }: Location): string =>
        `${relativePath(builder.root, file)}:${line}:${column}`;
      for (const { code, place, summary, steps, hint } of result?.diagnostics ?? []) {
        const { line, column, excerpt } = [place, ...steps.map(([at]) => at)].find(at => at.file === file) ?? {
          line: 1,
          column: 1,
        };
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
    },
  }),
};
