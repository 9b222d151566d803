// The CommonJS form. Among the ES modules, `scripts/finish-build.js` puts `load-module` in its place.

/** Jest may reset its modules before the first render, so Griffel is loaded with the app's own imports. */
export const isEager: boolean = true;

/** Loads a package in Node or Jest, unseen by bundlers. Throws anywhere else. */
export const load = (name: string): unknown => Reflect.get(module, 'require').call(module, name);
