import { inspect } from 'node:util';

const MODES = ['css', 'slots', 'strip'] as const;

export type Mode = (typeof MODES)[number];

export interface SerializerOptions {
  /** What replaces generated classes: their CSS (the default), the names of their slots, or nothing. */
  mode?: Mode;
}

export function readMode(options: SerializerOptions): Mode {
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    throw new TypeError(
      `burin/jest: the options must be an object such as { mode: 'slots' }, not ${inspect(options)}.`,
    );
  }
  const { mode = 'css', ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`burin/jest: there is no option \`${unknown}\`. The only option is \`mode\`.`);
  if (!MODES.includes(mode)) {
    throw new TypeError(`burin/jest: \`mode\` must be 'css', 'slots' or 'strip', not ${inspect(mode)}.`);
  }
  return mode;
}
