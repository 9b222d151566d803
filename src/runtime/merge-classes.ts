import type { ClassMap } from '../compiler/rule.js';
import { classString, definitions, type Direction, type Hooks } from './sequences.js';
import { checkArguments } from './warnings.js';

/** Results by sequence, one level for each argument. */
interface Merges {
  next?: Map<string, Merges>;
  /** Those of all the slots so far. */
  ids: string[];
  /** The other classes that follow a slot in this level's argument. */
  rest?: string;
  result?: string;
}

const merges: Merges = { ids: [] };

function after({ ids }: Merges, className: string): Merges {
  let rest = '';
  let own: unknown[] = [];
  for (const name of className.split(/\s/)) {
    // A class with `___` that no style function made, such as a CSS module's, is plain like any other.
    if (definitions[name]?.[1]) {
      ids = [...ids, name];
      own = Object.values(definitions[name][0]).flat();
    } else if (!own.includes(name)) rest += name + ' ';
  }
  return { ids, rest };
}

function merge({ ids }: Merges): string {
  const classes: ClassMap = {};
  let dir: Direction;
  for (const id of ids) {
    Object.assign(classes, definitions[id][0]);
    dir = definitions[id][1];
  }
  return process.env.NODE_ENV === 'production'
    ? classString(classes, dir!)
    : classString(classes, dir!, () => [ids.join(''), ids.flatMap(id => definitions[id][2] ?? [])]);
}

/** Joins class names. Where two slots set one property, the later wins. Falsy arguments are skipped. */
export function mergeClasses(...classNames: (string | false | null | undefined)[]): string {
  const described = (definitions as Hooks).burin?.(classNames, mergeClasses);
  if (described) return described;
  if (process.env.NODE_ENV !== 'production') checkArguments(classNames);
  let plain = '';
  let step = merges;
  for (const className of classNames) {
    if (!className || typeof className !== 'string') continue;
    const start = className.indexOf('___');
    if (start < 0) plain += className + ' ';
    else {
      const key = className.slice(start);
      let next: Merges | undefined = (step.next ??= new Map()).get(key);
      if (!next) step.next.set(key, (next = after(step, key)));
      plain += className.slice(0, start) + next.rest;
      step = next;
    }
  }
  return step.ids[0] ? plain + (step.result ??= merge(step)) : plain.slice(0, -1);
}
