const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { transformSync } = require('@babel/core');
const fc = require('fast-check');
const ts = require('typescript');
const { Engine } = require('../../dist/evaluators');
const { scratch, writeFiles } = require('../support/scratch');
const { runs } = require('../support/property');
const { generateProgram } = require('./programs');

const { seed, numRuns: RUNS } = runs(400);
const dialect = { definitions: new Map(), substitutes: () => new Map(), literal: text => text, asset: () => undefined };
const settings = { dialect, babelOptions: {}, rules: [], root: '/', timeout: 10_000, definitionsAreHidden: false };
const resolver = (request, importer) => ({ file: path.resolve(path.dirname(importer), request) });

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

async function compare(compile, type, numRuns) {
  const root = scratch({ 'package.json': JSON.stringify({ type }) });
  let [made, compared] = [0, 0];
  const programs = fc.noShrink(fc.gen()).map(gen => generateProgram(limit => gen(() => fc.noBias(fc.nat(limit - 1)))));
  const property = fc.asyncProperty(programs, async program => {
    const folder = path.join(root, String(made++));
    const file = path.join(folder, 'entry.js');
    const files = Object.fromEntries(Object.entries(program).map(([name, text]) => [name, compile(text)]));
    fc.pre(!Object.values(files).includes(undefined));
    writeFiles(folder, files);
    // Some cycles read a name too early. Such a program has no value to compare.
    const whole = await (async () => (type === 'module' ? import(pathToFileURL(file)) : require(file)))().catch(
      () => {},
    );
    fc.pre(whole !== undefined);
    const engine = new Engine(settings, fs);
    const parsed = engine.modules.prepare(file, files['entry.js']);
    const { values, errors, warnings } = engine.evaluate(parsed, pickValue(parsed), new Map(), resolver);
    const findings = [...errors, ...warnings].map(({ failure }) => failure.reason);
    const listing = Object.entries(program).map(([name, text]) => `// ${name}\n${text}`);
    assert.deepEqual(
      [...values, ...findings],
      [whole.value],
      `${listing.join('\n')}\nGot ${values} ${findings}, not ${whole.value}`,
    );
    compared++;
    fs.rmSync(folder, { recursive: true });
  });
  await fc.assert(property, { seed, numRuns });
  assert.equal(compared, numRuns);
}

test("the shaker's values equal Node's for ES modules", () => compare(text => text, 'module', RUNS));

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
