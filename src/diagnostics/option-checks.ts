// The parts from which each host describes its options, so that a wrong one gets a clear error.

/** Throws if the value is wrong. `name` is the path to it. */
export type Check = (value: unknown, name: string) => void;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const must =
  (expected: string, test: (value: unknown) => boolean): Check =>
  (value, name) => {
    if (test(value)) return;
    const { inspect } = require('node:util') as typeof import('node:util');
    throw new TypeError(`burin: the option \`${name}\` must be ${expected}, not ${inspect(value, { depth: 0 })}.`);
  };

export const aString = must('a string', value => typeof value === 'string');
export const aBoolean = must('true or false', value => typeof value === 'boolean');
export const aFunction = must('a function', value => typeof value === 'function');
export const anObject = must('an object', isRecord);
export const anArray = must('an array', Array.isArray);

export const listOf =
  (check: Check): Check =>
  (value, name) => {
    anArray(value, name);
    (value as unknown[]).forEach((item, index) => check(item, `${name}[${index}]`));
  };

export const shape =
  (fields: Record<string, Check>, required: string[] = []): Check =>
  (value, name) => {
    anObject(value, name || 'options');
    const given = value as Record<string, unknown>;
    for (const key of new Set([...Object.keys(given), ...required])) {
      const path = name ? `${name}.${key}` : key;
      if (!Object.hasOwn(fields, key)) {
        throw new TypeError(`burin: unknown option \`${path}\`. Known here: ${Object.keys(fields).join(', ')}.`);
      }
      if (given[key] !== undefined || required.includes(key)) fields[key](given[key], path);
    }
  };

export function checkOptions(options: unknown, fields: Record<string, Check>): void {
  shape(fields)(options, '');
}
