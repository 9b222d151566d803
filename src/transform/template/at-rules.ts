import type { AtRule } from 'postcss';

/**
 * - `group`: goes around the flat rules of its block, as `@media` does.
 * - `declaration`: stays among the declarations of its rule, for a PostCSS plugin to replace.
 * - `definition`: stands alone, and no selector reaches into it.
 */
type Role = 'group' | 'scope' | 'import' | 'declaration' | 'definition';

const GROUPS = /^(media|supports|container|layer|starting-style)$/;
const CSS_DEFINITIONS =
  /^((-\w+-)?(keyframes|viewport)|font-(face|feature-values|palette-values)|property|page|counter-style|view-transition|position-try|color-profile|function|layer|namespace|charset|custom-(media|selector))$/;
/** Those of Tailwind and postcss-mixins. */
const PLUGIN_DEFINITIONS = /^(tailwind|config|plugin|source|reference|theme|utility|custom-variant|define-mixin)$/;
/** What a plugin makes of their blocks refers to the rule around them. */
const MIXINS = /^(mixin|add-mixin|include|variant|nest)$/;

/** `isUnscoped` says that no selector is around it, as directly inside `:global()`. */
export function roleOf({ name: written, nodes }: AtRule, isUnscoped: boolean): Role {
  const name = written.toLowerCase();
  if (name === 'import') return name;
  if (nodes && name === 'scope') return name;
  if (nodes && GROUPS.test(name)) return 'group';
  if (isUnscoped || CSS_DEFINITIONS.test(name) || PLUGIN_DEFINITIONS.test(name)) return 'definition';
  return nodes && !MIXINS.test(name) ? 'group' : 'declaration';
}

/** What `&` means inside `@scope`, and what its other selectors start from. */
export const SCOPE_ROOT = ':where(:scope)';

/** The roots of a nested `@scope` are selectors of the rule around it. Without any, that rule's element is the root. */
export function scopeHead(params: string, nested: (selectors: string[]) => string[]): string {
  const { list } = require('postcss') as typeof import('postcss').default;
  const parse = require('postcss-value-parser') as typeof import('postcss-value-parser');
  const [first] = parse(params).nodes;
  const end = first?.type === 'function' && !first.value ? first.sourceEndIndex : 0;
  const roots = nested(end ? list.comma(params.slice(1, end - 1)) : ['&']).join();
  const limits = params.slice(end).replace(/\s+/g, ' ').trim();
  return ['@scope', roots && `(${roots})`, limits].filter(Boolean).join(' ');
}
