import { inspect } from 'node:util';

const MODES = ['css', 'slots', 'strip'] as const;

export type Mode = (typeof MODES)[number];

export interface SerializerOptions {
  /** What replaces generated classes: their CSS (the default), the names of their slots, or nothing. */
  mode?: Mode;
}

function refuse(message: string): never {
  throw new TypeError(`burin/jest: ${message}`);
}

export function readMode(options: SerializerOptions): Mode {
  const isObject = typeof options === 'object' && options && !Array.isArray(options);
  if (!isObject) refuse(`the options must be an object such as { mode: 'slots' }, not ${inspect(options)}.`);
  const { mode = 'css', ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) refuse(`there is no option \`${unknown}\`. The only option is \`mode\`.`);
  if (!MODES.includes(mode)) refuse(`\`mode\` must be 'css', 'slots' or 'strip', not ${inspect(mode)}.`);
  return mode;
}
