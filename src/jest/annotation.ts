import type { ClassList } from './class-list.js';
import { cssLines } from './css-lines.js';
import type { Mode } from './options.js';
import { definitionOf } from './registries.js';
import type { Sources } from './rule-sources.js';

function slotNames({ resets, sequences }: ClassList): string[] {
  const slots = sequences.map(id => definitionOf(id)?.[2]);
  return [...resets.map(() => '(reset)'), ...slots.flatMap(names => (names?.length ? names : '(unnamed)'))];
}

/** What a snapshot shows in place of an element's generated classes. */
export function annotationLines(list: ClassList, mode: Mode, sources: () => Sources): string[] {
  if (mode === 'strip') return [];
  return mode === 'slots' ? [slotNames(list).join(' ')] : cssLines(list, sources());
}
