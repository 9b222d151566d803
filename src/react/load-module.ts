// The form of `load.ts` for ES modules.

/** By the first render the app's imports have run, and show which of a package's two builds is in use. */
export const isEager: boolean = false;

/** Not `import.meta.url`, of which a bundler warns when it writes CommonJS. */
function ownFile(): string {
  const { prepareStackTrace } = Error;
  try {
    Error.prepareStackTrace = (_, [site]) => site.getFileName();
    return new Error().stack!;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

/** Loads a package in Node, unseen by bundlers. Throws anywhere else. */
export function load(name: string): unknown {
  const builtIn = globalThis.process.getBuiltinModule;
  const fromHere = builtIn('node:module').createRequire(ownFile());
  const manifest = fromHere.resolve(`${name}/package.json`);
  const { node, import: imported } = fromHere(manifest).exports?.['.'] ?? {};
  const isImported = !node && typeof imported === 'string' && !(fromHere.resolve(name) in fromHere.cache);
  return fromHere(isImported ? builtIn('node:path').join(manifest, '..', imported) : name);
}
