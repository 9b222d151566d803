import path from 'node:path';
import type { ClassMap } from '../compiler/index.js';
import { isInstalled } from '../modules/index.js';
import type { CallContext, StyleCall } from './kind.js';
import { titleOf } from './template/class-name.js';

/** `useCardStyles` gives `Card`. A hook whose name says nothing takes its file's, and such a file its folder's. */
function ownerOf(call: StyleCall, file: string): string {
  const names = [titleOf(call, file), path.basename(file), path.basename(path.dirname(file))];
  const bare = (name: string): string =>
    name
      .replace(/(?<=.)\..*/, '')
      .replace(/^(use|get)(?=[A-Z_-])/, '')
      .replace(/[_-]?(styles?|classes)(_unstable)?$/i, '');
  return names.map(bare).find(name => /\p{L}/u.test(name) && name !== 'index') ?? 'styles';
}

/**
 * With `labels`, gives each slot a class that names it. As an entry of the slot's map, it passes through any `mergeClasses`. Its key is
 * the class itself, which no declaration's is.
 */
export function labelled(
  slots: Record<string, ClassMap>,
  call: StyleCall,
  context: CallContext,
): Record<string, ClassMap> {
  const { file } = context.file;
  // A server may load a package unbundled, and its classes must be the browser's.
  if (!context.naming.labels || isInstalled(file)) return slots;
  const owner = ownerOf(call, file);
  return Object.fromEntries(
    Object.entries(slots).map(([slot, classes]) => {
      // Three underscores would start a sequence's id.
      const label = `${owner}_${slot}`.replace(/[^\p{L}\p{N}-]+/gu, '_').replace(/^[_-]+/, '');
      // An empty slot stays an empty string.
      return [slot, Object.keys(classes).length > 0 ? { [label]: label, ...classes } : classes];
    }),
  );
}
