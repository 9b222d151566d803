const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { isDeepStrictEqual } = require('node:util');
const fc = require('fast-check');
const { Builder } = require('../../dist/src/builder');
const { compile } = require('../../dist/src/builder/compile');
const { Project } = require('../../dist/src/transform/project');
const { onDisk, styleFile } = require('../support/project');
const { runs } = require('../support/property');
const { CALLABLE, generateProgram, pickerFor } = require('./programs');

const EXTRACT = { extract: true };
const inputOf = (root, name) => ({ file: path.join(root, name), text: fs.readFileSync(path.join(root, name), 'utf8') });
const outcomeOf = ({ code, styles, diagnostics }) => ({ code, styles, diagnostics });
const cssOf = ({ styles }) =>
  styles.flatMap(({ calls }) => calls.flatMap(({ rules }) => rules.map(({ css }) => css))).join('');

/** How a style reads each type of name in `programs.js`, and what its file may do to one before or after the call. */
const READS = {
  n: ['top: $', 'top: $ + 1'],
  v: ['left: $'],
  o: [
    'width: $.n',
    'height: $.inner.n',
    "':hover': $.inner",
    '...$.inner',
    'content: `"${$.list.join()}"`',
    'order: $.list.push(1)',
  ],
  f: ['right: $()', 'right: $() + $()'],
  g: ['bottom: $().n', '...$().inner', "':focus': $().inner"],
  t: ['opacity: $(2)'],
  s: ['zIndex: $({ n: 1, inner: { n: 2 }, list: [] }) ? 1 : 2'],
  l: ['flexGrow: $.length.n'],
  b: ['flexShrink: $.n'],
  m: ['lineHeight: $.size'],
  r: ['fontSize: $.length'],
};
const WRITES = {
  o: ['$.inner.n++;', 'export const kept = [$];'],
  f: ['$();'],
  g: ['$().inner.n = 0;'],
  r: ['$.forEach(run => run());'],
};

function generateStyleFile(exported, pick) {
  const oneOf = list => list[pick(list.length)];
  const imports = new Set();
  function fill(templates) {
    const { name, file } = oneOf(exported);
    if (!templates[name[0]]) return [];
    imports.add(`import { ${name} } from './${file}';`);
    return oneOf(templates[name[0]]).replace(/\$(?!\{)/g, name);
  }
  if (pick(4) === 0) imports.add(`import './${oneOf(exported).file}';`);
  const declarations = Array.from({ length: 1 + pick(3) }).flatMap(() => fill(READS));
  const [before, after] = [pick(6) === 0 ? fill(WRITES) : '', pick(3) === 0 ? fill(WRITES) : ''];
  return styleFile(declarations.join(', '), `${[...imports].join(' ')} ${before}`) + `${after}`.replace('kept', 'held');
}

/**
 * The plain read knows when a statement after the call comes too late. A fresh run may search it all the same, and so warn
 * of it, or find a write in the module that it uses, which the manual does not promise. This takes those two away.
 */
function withoutLateFindings(text, compileText) {
  const cut = text.lastIndexOf('\n') + 1;
  const [head, late] = [text.slice(0, cut), text.slice(cut)];
  const whole = { ...compileText(text), diagnostics: [] };
  const [, , request] = [...head.matchAll(/import \{ (\w+) \} from ('.*?')/g)].find(([, name]) => late.includes(name));
  const isHarmless = cssOf(compileText(`${head}import ${request};`)) === cssOf(whole);
  const early = compileText(head);
  return isHarmless ? { ...early, code: early.code + late } : whole;
}

test('style files that share, mutate and hand on imports give in any order what each gives alone', t => {
  const settle = t.mock.method(require('../../dist/evaluators/sharing/settle'), 'settle');
  const freshRun = t.mock.method(require('../../dist/evaluators/fresh-run'), 'runAfresh');
  const counts = { files: 0, freshRuns: 0, shared: 0, refused: 0 };
  const root = onDisk({ 'callable.cjs': CALLABLE });
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), state => {
    const pick = pickerFor(state);
    const { modules } = generateProgram(pick);
    const exported = Object.entries(modules).flatMap(([file, text]) =>
      [...text.matchAll(/export \{ (\w+) \};/g)].map(([, name]) => ({ name, file })),
    );
    fc.pre(exported.length > 0);
    const names = Array.from({ length: 8 }, (_, index) => `style${index}.js`);
    const files = { ...modules, ...Object.fromEntries(names.map(name => [name, generateStyleFile(exported, pick)])) };
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(root, name), text);

    const resolve = (request, importer) => ({ file: path.resolve(path.dirname(importer), request) });
    // With no tracker of inputs, nothing is shared.
    const project = new Project({}, { root });
    const compileAlone = input => outcomeOf(compile(input, EXTRACT, project, resolve));
    const alone = names.map(name => compileAlone(inputOf(root, name)));
    for (const mocked of [settle, freshRun]) mocked.mock.resetCalls();
    for (const order of [names, names.toReversed(), names.toSorted(() => pick(3) - 1)]) {
      const builder = new Builder({ cache: false }, { root });
      for (const name of order) {
        const listing = Object.entries({ ...modules, [name]: files[name] }).map(
          ([file, text]) => `// ${file}\n${text}`,
        );
        const result = outcomeOf(builder.compileSync(inputOf(root, name), EXTRACT, resolve));
        const index = names.indexOf(name);
        const mayBeTooLate = order === names && result.diagnostics.length === 0 && !files[name].endsWith('\n');
        if (mayBeTooLate && !isDeepStrictEqual(result, alone[index]))
          alone[index] = withoutLateFindings(files[name], text => compileAlone({ file: path.join(root, name), text }));
        const expected = alone[index];
        assert.deepEqual(result, expected, `${listing.join('\n')}\n${JSON.stringify({ result, expected }, null, 1)}`);
        counts.files++;
      }
    }
    counts.freshRuns += freshRun.mock.callCount();
    for (const { result } of settle.mock.calls) counts[result.settled ? 'shared' : 'refused']++;
  });
  fc.assert(property, runs(60));
  assert.ok(counts.freshRuns < counts.files * 0.8 && counts.shared > 0 && counts.refused > 0, JSON.stringify(counts));
});

function compileAll(files, options = {}) {
  const root = onDisk(files);
  const builder = new Builder({ cache: false, ...options }, { root });
  const results = Object.keys(files).flatMap(name =>
    name.startsWith('style') ? builder.compileAlone(inputOf(root, name), EXTRACT) : [],
  );
  return { root, builder, results };
}

const THEME = `export const theme = { ink: ['r', 'e', 'd'].join(''), hover: { color: 'blue' } };
  export const space = steps => steps * 4 + 'px';
  export const row = gap => ({ display: 'flex', columnGap: space(gap) });`;

test('a theme and its mixins run once for each version of their file', t => {
  const settle = t.mock.method(require('../../dist/evaluators/sharing/settle'), 'settle');
  const freshRun = t.mock.method(require('../../dist/evaluators/fresh-run'), 'runAfresh');
  const style = gap => styleFile(`...row(${gap}), color: theme.ink`, "import { row, theme } from './theme';");
  const { root, builder, results } = compileAll({ 'theme.js': THEME, 'style1.js': style(1), 'style2.js': style(2) });
  assert.match(cssOf(results[1]), /column-gap:8px.*color:red/);
  assert.ok(results[1].watch.files.has(path.join(root, 'theme.js')));
  builder.invalidate();
  builder.compileAlone(inputOf(root, 'style1.js'), EXTRACT);
  assert.deepEqual([settle.mock.callCount(), freshRun.mock.callCount()], [2, 0]);

  fs.writeFileSync(path.join(root, 'theme.js'), THEME.replace('* 4', '* 5'));
  builder.invalidate();
  assert.match(cssOf(builder.compileAlone(inputOf(root, 'style2.js'), EXTRACT)), /column-gap:10px/);
});

test('a pure function runs once for the same arguments, unless the style would hold its object', t => {
  const isPristine = t.mock.getter(require('../../dist/evaluators/execution/realm').Realm.prototype, 'isPristine');
  const runsCode = declarations => {
    const text = styleFile(declarations, "import { row, space } from './theme';");
    const { root, builder } = compileAll({ 'theme.js': THEME, 'style1.js': text });
    isPristine.mock.resetCalls();
    const again = builder.compileAlone({ file: path.join(root, 'style2.js'), text }, EXTRACT);
    assert.match(cssOf(again), /column-gap:8px/);
    // The built-ins are checked whenever code has run.
    return isPristine.mock.callCount() > 0;
  };
  assert.deepEqual(['columnGap: space(2)', '...row(2)', "':hover': row(2)"].map(runsCode), [false, false, true]);
});

test("one import's module can change another import, also inside a package", () => {
  const { results } = compileAll({
    'node_modules/kit/package.json': '{ "name": "kit" }',
    'node_modules/kit/index.js': "export const tokens = { ink: 'red' };",
    'brand.js': "import { tokens } from 'kit'; tokens.ink = 'tan'; export const gap = 4;",
    'style1.js': styleFile('color: tokens.ink', "import { tokens } from 'kit';"),
    'style2.js': styleFile(
      'color: tokens.ink, top: gap',
      "import { tokens } from 'kit'; import { gap } from './brand';",
    ),
    'style3.js': styleFile('color: tokens.ink', "import { tokens } from 'kit';"),
  });
  assert.deepEqual(
    results.map(result => /color:(\w+)/.exec(cssOf(result))[1]),
    ['red', 'tan', 'red'],
  );
});

test('a later statement matters only if the style holds an object that it can reach', () => {
  const slice =
    "import { theme } from './theme'; export const recolor = () => (theme.ink = theme.hover.color = 'tan');";
  const before = "import { theme } from './theme'; import { wrap } from './store';";
  const { root, results } = compileAll({
    'theme.js': THEME.replace("['r', 'e', 'd'].join('')", "'red'"),
    'store.js': "import { recolor } from './slice'; export const wrap = view => (recolor(), view);",
    'slice.js': slice,
    'style1.js': `${styleFile('color: theme.ink', before)}export default wrap(() => theme);`,
    'style2.js': `${styleFile('color: theme.ink, top: new Array(2).length ? 1 : 2', before)}export default wrap(() => theme);`,
    'style3.js': `${styleFile("':hover': theme.hover", before)}export default wrap(() => theme);`,
  });
  assert.deepEqual(
    results.map(result => /color:(\w+)/.exec(cssOf(result))[1]),
    ['red', 'red', 'tan'],
  );
  assert.deepEqual(
    results.map(({ watch }) => watch.files.has(path.join(root, 'slice.js'))),
    [false, false, true],
  );
});

for (const button of [
  'export function Button() { return heavy(); }',
  'export const Button = React.memo(React.forwardRef(() => heavy()));',
  'function Button() { return heavy(); } export { Button };',
]) {
  test(`styled() reads nothing that a plain component imports: ${button}`, () => {
    const { root, results } = compileAll({
      'node_modules/kit/package.json': '{ "name": "kit" }',
      'node_modules/kit/index.js': `import * as React from 'react'; import { heavy } from './heavy.js'; ${button}`,
      'node_modules/kit/heavy.js': 'export const heavy = () => null;',
      'style.js':
        "import { styled } from 'burin/react'; import { Button } from 'kit'; export const Big = styled(Button)`top: 9px;`;",
    });
    assert.match(cssOf(results[0]), /^\.\w+\{top:9px;\}$/);
    assert.ok(!results[0].watch.files.has(path.join(root, 'node_modules/kit/heavy.js')));
  });
}

test('an analysis that runs out of time leaves the call, with a warning', () => {
  const steps = Array.from(
    { length: 5000 },
    (_, n) => `export function step${n}(state) { return [state, ${n}].map(String); }`,
  );
  const { results } = compileAll(
    {
      'steps.js': steps.join('\n'),
      'style.js': styleFile('top: Object.keys(steps).length', "import * as steps from './steps';"),
    },
    { evaluationTimeout: 1 },
  );
  const [{ diagnostics, counts }] = results;
  assert.deepEqual(
    diagnostics.map(({ severity, code }) => [severity, code]),
    [['warning', 'timeout']],
  );
  assert.equal(counts.runtimeCalls, 1);
});

test('time in which the process does not run is not counted', () => {
  const wait =
    "import { execFileSync } from 'node:child_process'; execFileSync(process.execPath, ['-e', 'setTimeout(() => {}, 1500)'])";
  const { results } = compileAll(
    {
      'style.js': styleFile(
        'top',
        `let top = 0; ${wait.replace('; exec', '; top = exec')}.length; while (top < 1000) top++;`,
      ),
    },
    { evaluationTimeout: 1000 },
  );
  assert.match(cssOf(results[0]), /top:1000/);
});
