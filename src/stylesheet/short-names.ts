import { marks, type ClassMap } from '../compiler/index.js';
import type { ModuleStyles } from './module-styles.js';

/** Each hashed key's letters, and each hashed class's short name: the letters of its key, and a number. */
export interface Numbering {
  keys: Map<string, string>;
  classes: Map<string, string>;
}

/** Resets have no key, and are numbered as if they had this one. */
const RESET_KEY = 'reset';

/** Lower case only, since a document in quirks mode, as a new frame is, ignores the case of classes. */
const lettersFor = (number: number): string =>
  (number >= 26 ? lettersFor(Math.floor(number / 26) - 1) : '') + String.fromCharCode(97 + (number % 26));

/** Each class of the modules with its key, in order. Those that only right-to-left text uses come last. */
function classesOf(modules: ModuleStyles[]): Map<string, string> {
  const [own, mirrored] = [new Map<string, string>(), new Map<string, string>()];
  for (const { slots = {}, resets = [] } of modules.flatMap(({ calls }) => calls)) {
    for (const name of resets) own.set(name, RESET_KEY);
    for (const classes of Object.values(slots)) {
      for (const key in classes) {
        const entry = classes[key];
        const ltr = Array.isArray(entry) ? entry[0] : entry;
        if (ltr && ltr !== key && !own.has(ltr)) own.set(ltr, key);
        if (Array.isArray(entry) && !mirrored.has(entry[1])) mirrored.set(entry[1], key);
      }
    }
  }
  for (const [name, key] of mirrored) if (!own.has(name)) own.set(name, key);
  return own;
}

export const isNumbered = ({ classes }: Numbering, modules: ModuleStyles[]): boolean =>
  [...classesOf(modules).keys()].every(name => classes.has(name));

/** Gives a name to each class of the modules that has none. No other name changes. */
export function number({ keys, classes }: Numbering, modules: ModuleStyles[]): void {
  const [takenLetters, takenNames] = [new Set(keys.values()), new Set(classes.values())];
  const next = new Map<string, number>();
  let nextKey = 0;
  for (const [name, key] of classesOf(modules)) {
    if (classes.has(name)) continue;
    while (!keys.has(key)) {
      const letters = lettersFor(nextKey++);
      if (!takenLetters.has(letters)) keys.set(key, letters);
    }
    const letters = keys.get(key)!;
    let count = next.get(letters) ?? 0;
    while (takenNames.has(letters + count)) count++;
    next.set(letters, count + 1);
    classes.set(name, letters + count);
  }
}

/** Writes a build's classes by their short names. A class with no number keeps its name. */
export class ShortNames {
  private readonly prefix: string;

  constructor(
    readonly numbering: Numbering,
    salt: string,
    /** Only if every class map on the page is one of this build's. Otherwise keys stay hashed, so that they all merge. */
    readonly hasShortKeys: boolean,
  ) {
    this.prefix = marks.prefixFor(salt);
  }

  readonly classOf = (name: string): string => {
    const short = this.numbering.classes.get(name);
    return short ? `${this.prefix}${short}_` : name;
  };

  renamed(css: string): string {
    return css.replace(/(?<=\.)[\w-]+/g, this.classOf);
  }

  /** A slot with no pairs, with the keys and classes that `printSlot` would give it. */
  shortened(slot: ClassMap): ClassMap {
    return Object.fromEntries(
      Object.entries(slot).flatMap(([key, name]) => {
        const letters = this.hasShortKeys ? this.numbering.keys.get(key) : key;
        return letters || name ? [[letters ?? key, name && this.classOf(name as string)]] : [];
      }),
    );
  }

  /** In the form that `src/runtime/slot-strings.ts` reads. */
  printSlot(slot: ClassMap): string {
    const { keys, classes } = this.numbering;
    let [text, isInRun] = ['', false];
    for (const key in slot) {
      const entry = slot[key];
      const letters = this.hasShortKeys ? keys.get(key) : undefined;
      // No class of the build has this key, so there is nothing to clear.
      if (this.hasShortKeys && !letters && !entry) continue;
      const names = [entry || []].flat();
      const short = names.map(name => classes.get(name));
      const isBrief = !!letters && short.every(Boolean) && (!entry || short[0]!.replace(/\d+$/, '') === letters);
      if (text && !(isBrief && isInRun)) text += ' ';
      if (isBrief) text += entry ? short.join('-') : `${letters}.`;
      else text += marks.printEntry(letters ?? key, names.map(this.classOf).join());
      isInRun = isBrief;
    }
    return text;
  }
}
