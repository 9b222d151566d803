const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { transformSync } = require('@babel/core');
const fc = require('fast-check');
const ts = require('typescript');
const { Engine } = require('../../dist/evaluators');
const { scratch } = require('../support/scratch');
const { runs } = require('../support/property');
const { CALLABLE, FORMS, generateProgram, pickerFor } = require('./programs');

const { seed, numRuns: RUNS } = runs(400);
const dialect = { definitions: new Map(), substitutes: () => new Map(), literal: text => text, asset: () => undefined };
const settings = { dialect, babelOptions: {}, rules: [], root: '/', timeout: 10_000, definitionsAreHidden: false };
const resolver = (request, importer) => ({ file: path.resolve(path.dirname(importer), request) });
/** No file changes once it has been read. */
const tracker = { record: work => (work(resolver), ''), holds: () => true, use() {} };

/** The entry's one call of `String`, which gives its `value`. */
function pickValue({ ast, text }) {
  const start = text.lastIndexOf('String([');
  const find = (node, ancestors) => {
    if (node.type === 'CallExpression' && node.start === start) return [{ node, ancestors }];
    const children = Object.values(node).flat();
    return children.filter(child => child?.type).flatMap(child => find(child, [...ancestors, node]));
  };
  return find(ast.program, []);
}

const NAMESPACE = `import * as callable from './callable.cjs';`;
const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([key, item]) => [key, map(item)]));

// Node has this, and the evaluator does not, as with a browser.
globalThis.screen = { width: 1280, height: 720 };

/** Returns how often each form occurred in a program whose value was compared, or rightly refused. */
async function compare(compile, type, numRuns) {
  const root = scratch({ 'package.json': JSON.stringify({ type }), 'callable.cjs': CALLABLE });
  const occurrences = mapValues(FORMS, () => 0);
  let [made, compared, engine] = [0, 0];
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async state => {
    const { modules, forms } = generateProgram(pickerFor(state));
    if (made % 50 === 0) engine = new Engine(settings, fs);
    // Node keeps modules by name, and a folder for each program would cost more than its evaluation.
    const prefix = `${made++}-`;
    const file = path.join(root, `${prefix}entry.js`);
    const write = (name, text) => fs.writeFileSync(path.join(root, prefix + name), text);
    // webpack gives such a namespace the exports themselves, which Node gives to `require` and to a default import.
    const [forNode, forBurin] =
      type === 'module'
        ? [`import callable from './callable.cjs';`, NAMESPACE]
        : Array(2).fill(`const callable = require('./callable.cjs');`);
    const files = mapValues(modules, text =>
      compile(text.replace(NAMESPACE, forNode).replace(/(?<=\/)(?=\w+\.js')/g, prefix)),
    );
    fc.pre(!Object.values(files).includes(undefined));
    for (const [name, text] of Object.entries(files)) write(name, text);
    // Some cycles read a name too early. Such a program has no value to compare.
    const whole = await (async () => (type === 'module' ? import(pathToFileURL(file)) : require(file)))().catch(
      () => {},
    );
    fc.pre(whole !== undefined);
    for (const [name, text] of Object.entries(files)) {
      files[name] = text.replace(forNode, forBurin);
      if (files[name] !== text) write(name, files[name]);
    }

    const parsed = engine.modules.prepare(file, files['entry.js']);
    const { values, errors, warnings } = engine.evaluate(parsed, pickValue(parsed), new Map(), resolver, tracker);
    const failures = [...errors, ...warnings].map(({ failure }) => failure);
    const listing = Object.entries(modules).map(([name, text]) => `// ${name}\n${text}`);
    const message = `${listing.join('\n')}\nGot ${values} ${failures.map(({ reason }) => reason)}, not ${whole.value}`;
    // Only these two forms may get a message, and with no message every value is Node's.
    const allowed = [
      // The branch that Node does not take may read a name too early in a cycle.
      ...(forms.has('a test for Node') ? ['global-test', 'uninitialized', 'exception'] : []),
      forms.has('a read of a member that needs the browser') && 'browser-global',
    ];
    assert.ok(
      failures.every(({ code }) => allowed.includes(code)),
      message,
    );
    if (failures.length === 0) assert.deepEqual(values, [whole.value], message);
    for (const form of forms) occurrences[form]++;
    compared++;
    for (const name of Object.keys(files)) fs.unlinkSync(path.join(root, prefix + name));
  });
  await fc.assert(property, { seed, numRuns });
  assert.equal(compared, numRuns);
  return occurrences;
}

test("the shaker's values equal Node's for ES modules, in programs of every form", async () => {
  const occurrences = await compare(text => text, 'module', RUNS);
  for (const [form, count] of Object.entries(occurrences)) assert.ok(count > 0, `No program has ${form}.`);
});

const compilers = {
  TypeScript(text) {
    try {
      return ts.transpileModule(text, { compilerOptions: { module: 'commonjs', target: 'es2022' } }).outputText;
    } catch {
      // TypeScript crashes on some destructuring assignments to exported variables. Those programs are drawn again.
      return undefined;
    }
  },
  Babel: text => transformSync(text, { configFile: false, plugins: ['@babel/plugin-transform-modules-commonjs'] }).code,
  esbuild: text => require('esbuild').transformSync(text, { format: 'cjs' }).code,
};

for (const [name, compile] of Object.entries(compilers)) {
  test(`the shaker's values equal Node's for CommonJS from ${name}`, () =>
    compare(compile, 'commonjs', Math.ceil(RUNS / 10)));
}
