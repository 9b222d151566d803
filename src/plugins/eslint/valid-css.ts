import type { Rule } from 'eslint';
import type { Parsed } from '../../modules/index.js';
import { checkCss } from '../../validation/index.js';
import { compiled } from './compiled.js';
import { report } from './report.js';

export const validCss: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report CSS that a browser would drop or misread' },
    schema: [],
    messages: { diagnostic: '{{text}}' },
  },
  create: context => ({
    Program() {
      const { input, result } = compiled(context);
      for (const call of result?.calls ?? []) for (const item of checkCss(call, input as Parsed)) report(context, item);
    },
  }),
};
