import type { Rule } from 'eslint';
import { compiled } from './compiled.js';
import { report } from './report.js';

export const compiles: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: "Show the build's errors and warnings" },
    schema: [],
    messages: { diagnostic: '{{text}} ({{code}})' },
  },
  create: context => ({
    Program() {
      for (const item of compiled(context).result?.diagnostics ?? []) report(context, item);
    },
  }),
};
