import type { Place } from '../../diagnostics/index.js';
import { requireWithin } from '../limits.js';
import { themeNameOf } from '../name.js';
import { fail } from '../problem.js';
import type { Token } from '../token.js';

/** A mode, a context or a theme, as an export names it. */
export interface Option {
  name: string;
  place: Place;
}

export interface Variant extends Option {
  /** A later layer overrides an earlier one. */
  layers: Token[][];
}

/** Variants of which a theme takes one. The first is the default. */
export type Choice = Variant[];

/** Layers that every theme takes. */
export const always = (place: Place, layers: Token[][]): Choice => [{ name: '', place, layers }];

export const withDefaultFirst = <T>(options: T[], isDefault: (option: T) => boolean): T[] => [
  ...options.filter(isDefault),
  ...options.filter(option => !isDefault(option)),
];

/** Each way to take one option from every list, the defaults first. A list of one adds nothing to the name. */
export function combine<T extends Option>(lists: T[][]): { name: string; taken: T[] }[] {
  let combinations = [{ name: '', taken: [] as T[] }];
  for (const options of lists) {
    requireWithin('themes', combinations.length * options.length, options[0].place);
    const names = new Set<string>();
    const partOf = (option: T): string => (options.length > 1 ? themeNameOf(option.name) : '');
    for (const option of options) {
      const part = partOf(option);
      if (options.length > 1 && (part === '' || names.has(part))) {
        const flaw = part ? `is a second theme named \`${part}\`` : 'has no letter or digit to name a theme with';
        fail('token-theme', option.place, `\`${option.name}\` ${flaw}.`, 'Rename it.');
      }
      names.add(part);
    }
    combinations = combinations.flatMap(({ name, taken }) =>
      options.map(option => ({ name: [name, partOf(option)].filter(Boolean).join('-'), taken: [...taken, option] })),
    );
  }
  return combinations;
}

/** Joins choices that offer the same names, so that two collections with Light and Dark make two themes, not four. */
export function joinAlike(choices: Choice[]): Choice[] {
  const joined = new Map<unknown, Choice>();
  const nameOf = ({ name }: Variant): string => name.toLowerCase();
  for (const choice of choices) {
    const key = choice.length > 1 ? JSON.stringify(choice.map(nameOf).sort()) : choice;
    const extend = (variant: Variant): Variant => {
      const { layers } = choice.find(other => nameOf(other) === nameOf(variant))!;
      return { ...variant, layers: [...variant.layers, ...layers] };
    };
    joined.set(key, joined.get(key)?.map(extend) ?? choice);
  }
  return [...joined.values()];
}
