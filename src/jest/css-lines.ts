import { blocksOf, propertyOf, type Block } from '../stylesheet/blocks.js';
import { appliedBlocks } from './applied-blocks.js';
import { HASHED, type ClassList } from './class-list.js';
import { definitionOf } from './registries.js';
import { findBlocks, type Sources } from './rule-sources.js';

const valueOf = (declaration: string): string => declaration.slice(declaration.indexOf(':') + 1).trim();
const nest = (lines: string[], head: string): string[] => [`${head} {`, ...lines.map(line => '  ' + line), '}'];

function blockLines({ atRules, selector, declarations }: Block): string[] {
  const lines = declarations.map(declaration => `${propertyOf(declaration)}: ${valueOf(declaration)};`);
  return (selector === '&' ? atRules : [...atRules, selector]).reduceRight(nest, lines);
}

/** The CSS of an element's generated classes, and then its animations, which are numbered in place of their hashes. */
export function cssLines(list: ClassList, sources: Sources): string[] {
  const { blocks, missing } = appliedBlocks(list, sources);
  const labels = new Map<string, string>();
  const animations: string[] = [];

  function labelOf(name: string): string {
    if (labels.has(name)) return labels.get(name)!;
    const [keyframes] = findBlocks(`@keyframes ${name}`, sources);
    if (!keyframes) return name;
    const label = HASHED.test(name) ? `animation-${labels.size + 1}` : name;
    labels.set(name, label);
    animations.push(...nest(blocksOf(keyframes.declarations.join('')).flatMap(blockLines), `@keyframes ${label}`));
    return label;
  }
  const relabel = (declaration: string): string =>
    /^(-\w+-)?animation(-name)?$/.test(propertyOf(declaration))
      ? `${propertyOf(declaration)}:${valueOf(declaration).replace(/[\w-]+/g, labelOf)}`
      : declaration;

  const lines = blocks.flatMap(block => blockLines({ ...block, declarations: block.declarations.map(relabel) }));
  const unknown = list.atoms.length ? [] : list.sequences.filter(id => !definitionOf(id));
  return [...lines, ...animations, ...[...missing.sort(), ...unknown].map(name => `/* no CSS found for .${name} */`)];
}
