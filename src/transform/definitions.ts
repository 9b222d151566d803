/** Dotted names with the code that replaces them; `undefined` where the bundler computes it for each module. */
export type Definitions = Map<string, string | undefined>;

/** `"north"`, quotes included, is how bundlers' users write a string; `north` is how everyone else does. */
function codeFor(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(codeFor).join(', ')}]`;
  if (typeof value === 'object' && value !== null) {
    return `{${Object.entries(value)
      .map(([key, item]) => `${JSON.stringify(key)}: ${codeFor(item)}`)
      .join(', ')}}`;
  }
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') return JSON.stringify(value) ?? 'undefined';
  try {
    JSON.parse(value);
    return value;
  } catch {
    return JSON.stringify(value);
  }
}

/** Adds the `define` option to what the bundler defines. An object defines each of its members. */
export function withDefine(definitions: Definitions, define: object, prefix = ''): Definitions {
  for (const [key, value] of Object.entries(define) as [string, unknown][]) {
    const name = prefix + key;
    // What the bundler has for the members of this name would otherwise win over it.
    const isOpen = /^(process|import\.meta)(\.env)?$/.test(name);
    if (!isOpen)
      for (const other of definitions.keys())
        if (other.startsWith(`${name}.`) && !(other.slice(prefix.length) in define)) definitions.delete(other);
    const hasMembers = typeof value === 'object' && value !== null && !Array.isArray(value);
    if (hasMembers) withDefine(definitions, value, `${name}.`);
    if (!hasMembers || !isOpen) definitions.set(name, codeFor(value));
  }
  return definitions;
}
