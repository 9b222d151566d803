import type { Definitions } from '../../builder/index.js';
import type { Environment } from './vite.js';

/**
 * What Vite puts in place of `import.meta.env.X`, `process.env.NODE_ENV` and the keys of `define`. `written` is the
 * user's own `define`, which Vitest takes out of the config.
 */
export function definitionsOf({ config }: Pick<Environment, 'config'>, written: object = {}): Definitions {
  const definitions: Definitions = new Map();
  const add = (name: string, value: unknown): void => void definitions.set(name, JSON.stringify(value) ?? 'undefined');
  add('process.env.NODE_ENV', process.env.NODE_ENV || config.mode);
  add('import.meta.env.SSR', config.consumer === 'server');
  for (const [name, value] of Object.entries(config.env)) add(`import.meta.env.${name}`, value);

  for (const [name, value] of Object.entries({ ...written, ...config.define })) {
    if (typeof value === 'string') definitions.set(name, value);
    else add(name, value);
  }
  return definitions;
}
