/** Each code keeps its meaning in every release, and has a line in docs/messages.md. */
// prettier-ignore
export const CODES = [
  // The evaluator
  'browser-global', 'unknown-global', 'global-test', 'unrepeatable', 'hidden-definition', 'computed-definition',
  'parameter', 'written-meanwhile', 'run-time-only', 'uninitialized', 'exception', 'syntax', 'json', 'unresolved',
  'no-such-export', 'foreign-module', 'evaluator-failed', 'timeout', 'too-large', 'skipped-write', 'tsconfig',
  'rewritten-module', 'changed-later', 'out-of-memory', 'too-many-values',
  // Style objects
  'bad-argument', 'too-deep', 'unsafe-key', 'unsafe-value', 'not-object', 'unknown-key', 'bad-value', 'empty-array',
  'mixed-fallbacks', 'refused-shorthand', 'bad-scope', 'nested-container', 'undefined-value', 'undecodable',
  'asset-outside-url', 'missing-asset', 'bad-import', 'nested-call', 'opaque-precompiled', 'unreachable-helpers',
  'ancestor-before-parent', 'rule-as-slot', 'bad-variant', 'object-in-value', 'invalid-css',
  // The command's check
  'differs-from-griffel', 'old-tool',
  // Templates
  'needs-extraction', 'template-syntax', 'bad-interpolation', 'function-in-css',
  'misplaced-function', 'function-result', 'function-out-of-reach', 'foreign-tag',
  // Sheets
  'class-collision', 'key-collision', 'salt-mismatch', 'salted-external',
  'lowered', 'renderer-option', 'global-rule-copied', 'global-rule-shared', 'unwalked', 'rules-copied', 'not-compact', 'names-file',
  // Token files
  'token-syntax', 'token-structure', 'token-name', 'token-alias', 'token-value', 'token-theme', 'token-platform',
  'token-limit',
] as const;

export type Code = (typeof CODES)[number];
