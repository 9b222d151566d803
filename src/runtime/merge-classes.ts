import type { ClassMap } from '../compiler/rule.js';
import { classString, definitions, type Direction } from './sequences.js';
import { checkArguments } from './warnings.js';

/** Results by sequence, one level for each argument. */
interface Merges {
  next?: Map<string, Merges>;
  parent?: Merges;
  id?: string;
  result?: string;
}

const merges: Merges = {};

function merge(last: Merges): string {
  const ids: string[] = [];
  for (let step = last; step.parent; step = step.parent) ids.unshift(step.id!);
  const classes: ClassMap = {};
  let dir: Direction | undefined;
  for (const id of ids) {
    Object.assign(classes, definitions[id]?.[0]);
    dir = definitions[id]?.[1] ?? dir;
  }
  return process.env.NODE_ENV === 'production'
    ? classString(classes, dir!)
    : classString(classes, dir!, () => [ids.join(''), ids.flatMap(id => definitions[id]?.[2] ?? [])]);
}

/** Joins class names. Where two slots set one property, the later wins. Falsy arguments are skipped. */
export function mergeClasses(...classNames: (string | false | null | undefined)[]): string {
  if (process.env.NODE_ENV !== 'production') checkArguments(classNames);
  let plain = '';
  let step = merges;
  for (const className of classNames) {
    if (!className || typeof className !== 'string') continue;
    const start = className.indexOf('___');
    if (start < 0) plain += className + ' ';
    else {
      plain += className.slice(0, start);
      const id = className.substr(start, process.env.NODE_ENV === 'production' ? 10 : 18);
      // A slot's own string is the quicker key, as the engine has hashed it before.
      const key = start ? id : className;
      let next: Merges | undefined = (step.next ??= new Map()).get(key);
      if (!next) step.next.set(key, (next = { next: undefined, parent: step, id, result: undefined }));
      step = next;
    }
  }
  return step === merges ? plain.slice(0, -1) : plain + (step.result ??= merge(step));
}
