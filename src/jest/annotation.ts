import type { ClassList } from './class-list.js';
import { cssLines } from './css-lines.js';
import type { Mode } from './options.js';
import { definitionOf } from './registries.js';
import type { Sources } from './rule-sources.js';

function slotNames({ resets, sequences }: ClassList): string[] {
  const named = sequences.flatMap(id => {
    const slots = definitionOf(id)?.[2];
    return slots?.length ? slots : '(unnamed)';
  });
  return [...resets.map(() => '(reset)'), ...named];
}

/** What a snapshot shows in place of an element's generated classes. */
export function annotationLines(list: ClassList, mode: Mode, sources: () => Sources): string[] {
  if (mode === 'strip') return [];
  return mode === 'slots' ? [slotNames(list).join(' ')] : cssLines(list, sources());
}
