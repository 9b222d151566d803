const { setImmediate } = require('node:timers/promises');
const vm = require('node:vm');
const { HELPER, STYLE_FUNCTION } = require('./calls');

/** The packages that a bundle leaves external, for `runBundle` to stand in for. */
const RUNTIME_PACKAGES = /^(@griffel\/|@fluentui\/|@swc\/|react(-dom)?($|\/))/;

const BROWSER_GLOBALS = 'window self document navigator location localStorage matchMedia setTimeout'.split(' ');

/** Stands for any browser object: every property and every call gives it back. */
const anything = new Proxy(function () {}, {
  get: (_, key) => (key === Symbol.toPrimitive ? () => '' : anything),
  set: () => true,
  apply: () => anything,
  construct: () => anything,
});

/** The package `id`, with its style functions and helpers replaced by ones that add to `calls`. */
function recording(id, calls) {
  // A package that re-exports Griffel promises no helper for static styles.
  const offers = name => id.startsWith('@griffel/') || !name.startsWith('__static');
  const get = (_, name) => {
    if (typeof name !== 'string') return undefined;
    if (name === '__esModule') return true;
    if (!STYLE_FUNCTION.test(name) && !(HELPER.test(name) && offers(name))) return require(id)[name];
    return (...args) => {
      calls.push({ name, args: JSON.parse(JSON.stringify(args)) });
      return () => ({});
    };
  };
  // Some bundlers make a namespace by copying the keys.
  return new Proxy({ __css: true, __resetCSS: true }, { get });
}

function rulesOf({ name, args }) {
  const rules = args[{ __staticStyles: 0, __styles: 1, __resetStyles: 2 }[name]] ?? [];
  return Object.values(rules)
    .flat(Array.isArray(rules) ? 0 : 1)
    .map(entry => (Array.isArray(entry) ? entry[0] : entry));
}

/** Calls `run` with a new context, and returns the compiled calls made in it, their rules, and the calls left. */
async function recordRun(run) {
  const made = [];
  const globals = Object.fromEntries(BROWSER_GLOBALS.map(name => [name, anything]));
  run(vm.createContext({ ...globals, require: id => recording(id, made) }));
  await setImmediate(); // Modules behind import() run in a later microtask.
  const calls = made.filter(call => HELPER.test(call.name));
  return {
    calls,
    rules: calls.flatMap(rulesOf),
    leftCalls: made.filter(call => STYLE_FUNCTION.test(call.name)).map(call => call.name),
  };
}

const runBundle = code => recordRun(context => vm.runInContext(code, context));

module.exports = { recordRun, runBundle, RUNTIME_PACKAGES };
