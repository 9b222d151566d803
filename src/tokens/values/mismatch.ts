import { isFields, type Data, type Fields } from '../tree.js';

export type Writer = (data: Data | undefined) => string;

/** A value, or a part of one, that hasn't the form of its type. */
export class Mismatch {
  constructor(
    readonly found: Data | undefined,
    readonly expected: string,
  ) {}
}

export function mismatch(found: Data | undefined, expected: string): never {
  throw new Mismatch(found, expected);
}

/** An unknown key is refused, since dropping it would change the design unseen. */
export function fieldsOf(data: Data | undefined, required: string[], optional: string[] = []): Fields {
  const known = [...required, ...optional];
  if (isFields(data) && required.every(key => key in data) && Object.keys(data).every(key => known.includes(key)))
    return data;
  const extras = optional.length > 0 ? ` and optionally ${optional.join(', ')}` : '';
  mismatch(data, `an object with ${required.join(', ')}${extras}`);
}

/** Scales without the noise of binary fractions. */
export const percent = (fraction: number): string => `${Number((fraction * 100).toPrecision(12))}%`;
