/** Dotted names with the code that replaces them; `undefined` where the bundler computes it for each module. */
export type Definitions = Map<string, string | undefined>;

/** `"north"`, quotes included, is how bundlers' users write a string; `north` is how everyone else does. */
function codeFor(value: unknown): string {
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
    if (typeof value !== 'object' || value === null || Array.isArray(value)) definitions.set(name, codeFor(value));
    else {
      withDefine(definitions, value, `${name}.`);
      if (/^(process|import\.meta)(\.env)?$/.test(name)) continue;
      const members = Object.keys(value).map(item => `${JSON.stringify(item)}: ${definitions.get(`${name}.${item}`)}`);
      definitions.set(name, `{${members.join(', ')}}`);
    }
  }
  return definitions;
}
