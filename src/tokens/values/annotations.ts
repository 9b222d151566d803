import type { Token } from '../token.js';
import { dataOf, isFields, type Data, type Tree } from '../tree.js';

const field = (data: Data | undefined, key: string): Data | undefined => (isFields(data) ? data[key] : undefined);

/** Tells Fluent's `computed` from a group of that name. */
export const isComputation = (tree: Tree): boolean => typeof tree.children?.get('color')?.data === 'string';

/** What the keys beside a token's value say about that value. */
export function annotationsOf(children: Map<string, Tree>): Partial<Token> {
  const beside = (key: string): Data | undefined => (children.has(key) ? dataOf(children.get(key)!) : undefined);
  const found: Partial<Token> = {};
  const modifiers: Data[] = [];
  const computed = children.has('value') || children.has('$value') ? undefined : beside('computed');
  if (computed) {
    found.value = `{${String(field(computed, 'color')).replace(/^\{(.*)\}$/, '$1')}}`;
    found.type = 'color';
    modifiers.push({ type: 'alpha', value: field(computed, 'opacity') ?? null });
  }
  const modifier = field(field(beside('$extensions'), 'studio.tokens'), 'modify');
  if (modifier) modifiers.push(modifier);
  const alpha = beside('alpha') ?? null;
  if (alpha !== null) modifiers.push({ type: 'alpha', value: alpha });
  if (modifiers.length > 0) found.modifiers = modifiers;
  const category = field(beside('attributes'), 'category');
  if (typeof category === 'string') found.category = category;
  const description = beside('$description') ?? beside('description') ?? beside('comment');
  if (typeof description === 'string') found.description = description;
  return found;
}
