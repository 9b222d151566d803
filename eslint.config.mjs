import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { layers } from './scripts/layers.mjs';

export default defineConfig(
  { ignores: ['**/dist/', 'examples/*/ui/out/', '**/.next/', '**/next-env.d.ts', 'fixtures/', '.scratch/'] },
  js.configs.recommended,
  {
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
  },
  { files: ['**/*.{ts,tsx,mts}'], extends: [ts.configs.recommended] },
  {
    files: ['**/*.{ts,mts}'],
    ignores: ['examples/**', 'test/**'],
    plugins: { burin: { rules: { layers } } },
    rules: {
      'burin/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Heavy libraries are loaded with require() at first use.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
);
