import type { Linter, Rule } from 'eslint';
import { compiles } from './compiles.js';
import { mergeClasses } from './merge-classes.js';
import { noUnusedSlots } from './no-unused-slots.js';

interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<'compiles' | 'no-unused-slots' | 'merge-classes', Rule.RuleModule>;
  configs: { recommended: Linter.Config };
}

const { version } = require('../../../../package.json') as { version: string };
const recommended: Linter.Config = {
  name: 'burin/recommended',
  rules: { 'burin/compiles': 'error', 'burin/no-unused-slots': 'warn', 'burin/merge-classes': 'error' },
};

const plugin: Plugin = {
  meta: { name: 'burin', version, namespace: 'burin' },
  rules: { compiles, 'no-unused-slots': noUnusedSlots, 'merge-classes': mergeClasses },
  configs: { recommended },
};
recommended.plugins = { burin: plugin };
// For an ES module's import that was compiled to CommonJS.
Object.defineProperty(plugin, 'default', { value: plugin });

export = plugin;
