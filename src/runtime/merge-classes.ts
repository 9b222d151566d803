import { classString, definitions, type Definition, type Hooks } from './sequences.js';
import { checkArguments } from './warnings.js';

/** What one argument holds: its slots, and the other classes that follow the first. */
type Parts = [slots: Definition[], rest: string];

/** Results by argument, one level for each. */
type Merges = [parts?: Parts, parent?: Merges, next?: Map<string, Merges>, result?: string];

const merges: Merges = [];
const known = /*#__PURE__*/ new Map<string, Parts>();

function read(className: string): Parts {
  const parts: Parts = [[], ''];
  let own: unknown[] = [];
  for (const name of className.split(/\s/)) {
    const slot = definitions[name];
    // A class with `___` that no style function made, such as a CSS module's, is plain like any other.
    if (slot?.[1]) {
      parts[0].push(slot);
      own = Object.values(slot[0]).flat();
    } else if (!own.includes(name)) parts[1] += name + ' ';
  }
  known.set(className, parts);
  return parts;
}

function merge(last: Merges): string {
  let slots: Definition[] = [];
  for (let step = last; step[1]; step = step[1]) slots = [...step[0]![0], ...slots];
  const classes = {};
  let dir;
  for (const slot of slots) {
    Object.assign(classes, slot[0]);
    dir = slot[1];
  }
  if (process.env.NODE_ENV === 'production') return classString(classes, dir!);
  const names = slots.flatMap(slot => slot[2] ?? []);
  return classString(classes, dir!, () => [`${names}`, names]);
}

/** Joins class names. Where two slots set one property, the later wins. Falsy arguments are skipped. */
export function mergeClasses(...classNames: (string | false | null | undefined)[]): string {
  const described = (definitions as Hooks).burin?.(classNames, mergeClasses);
  if (described) return described;
  if (process.env.NODE_ENV !== 'production') checkArguments(classNames);
  let plain = '';
  let step = merges;
  for (const className of classNames) {
    if (className && typeof className === 'string') {
      const start = className.indexOf('___');
      if (start < 0) plain += className + ' ';
      else {
        const key = className.slice(start);
        let next: Merges | undefined = (step[2] ??= new Map()).get(key);
        if (!next) step[2].set(key, (next = [known.get(key) ?? read(key), step]));
        plain += className.slice(0, start) + next[0]![1];
        step = next;
      }
    }
  }
  return (plain + (step[3] ??= merge(step))).trimEnd();
}
