import type { Linter, Rule } from 'eslint';
import { compiles } from './compiles.js';
import { mergeClasses } from './merge-classes.js';
import { noUnusedSlots } from './no-unused-slots.js';
import { validCss } from './valid-css.js';

interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<'compiles' | 'no-unused-slots' | 'merge-classes' | 'valid-css', Rule.RuleModule>;
  configs: { recommended: Linter.Config };
}

const { version } = require('../../../../package.json') as { version: string };
const recommended: Linter.Config = {
  name: 'burin/recommended',
  rules: {
    'burin/compiles': 'error',
    'burin/no-unused-slots': 'warn',
    'burin/merge-classes': 'error',
    'burin/valid-css': 'warn',
  },
};

const plugin: Plugin = {
  meta: { name: 'burin', version, namespace: 'burin' },
  rules: { compiles, 'no-unused-slots': noUnusedSlots, 'merge-classes': mergeClasses, 'valid-css': validCss },
  configs: { recommended },
};
recommended.plugins = { burin: plugin };
// For an ES module's import that was compiled to CommonJS.
Object.defineProperty(plugin, 'default', { value: plugin });

export = plugin;
