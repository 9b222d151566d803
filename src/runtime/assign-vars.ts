import { propertyNamed } from '../compiler/declaration.js';

/** Gives variables or tokens their values, as an object for `style`. Those that are null or undefined are left out. */
export function assignVars(
  values: Record<string, string | number | null | undefined>,
): Record<`--${string}`, string | number> {
  const style: Record<string, string | number> = {};
  for (const [key, value] of Object.entries(values)) {
    const name = propertyNamed(key);
    if (!name.startsWith('--')) throw new TypeError(`burin: assignVars() takes variables as keys, and got \`${key}\`.`);
    if (value != null) style[name] = value;
  }
  return style;
}
