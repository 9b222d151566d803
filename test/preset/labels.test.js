const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const babel = require('@babel/core');
const { createSerializer } = require('burin/jest');
const { Builder } = require('../../dist/src/builder/index.js');
const { root } = require('../support/scratch');

const SLOTS = "{ root: { color: 'red', marginLeft: '1px' }, icon: { color: 'blue' }, empty: {} }";

function compile(file, hook, options = { labels: true }, source = 'burin') {
  const code = `const { makeStyles } = require('${source}');\nconst ${hook} = makeStyles(${SLOTS});\nreturn ${hook};`;
  const presets = [[require.resolve('burin/babel-preset'), options]];
  const parserOpts = { allowReturnOutsideFunction: true };
  return babel.transformSync(code, { filename: path.join(root, file), configFile: false, presets, parserOpts }).code;
}

function classesOf(code, library = require('burin'), dir = 'ltr') {
  const renderer = library.createDOMRenderer();
  return { ...new Function('require', code)(require)({ renderer, dir }), rules: Object.keys(renderer.insertionCache) };
}

const labelsIn = className => className.split(' ').filter(name => /^[^_].*_/.test(name));

for (const [file, hook, label] of [
  ['src/Card.tsx', 'useStyles', 'Card_root'],
  ['src/Card.styles.ts', 'useClasses', 'Card_root'],
  ['src/any.js', 'useCardStyles', 'Card_root'],
  ['src/Card/index.js', 'useStyles', 'Card_root'],
  ['src/Card/styles.js', 'useStyles', 'Card_root'],
  ['src/useCardStyles.styles.js', 'useStyles', 'Card_root'],
  ['src/user-card.js', 'useStyles', 'user-card_root'],
  ['src/[___a "b].js', 'useStyles', 'a_b_root'],
]) {
  test(`${hook} in ${file} is labelled ${label}`, () =>
    assert.deepEqual(labelsIn(classesOf(compile(file, hook)).root), [label]));
}

test('labels are off by default and in packages, and add no rule', () => {
  const [on, off] = [classesOf(compile('Card.js', 'useStyles')), classesOf(compile('Card.js', 'useStyles', {}))];
  assert.deepEqual(labelsIn(off.root), []);
  assert.deepEqual(labelsIn(classesOf(compile('node_modules/kit/Card.js', 'useStyles')).root), []);
  assert.notEqual(off.rules.length, 0);
  assert.deepEqual(on.rules, off.rules);
  assert.equal(on.empty, '');
});

for (const source of ['burin', '@griffel/core']) {
  for (const merger of ['burin', '@griffel/core']) {
    test(`labels of slots from ${source} survive the mergeClasses of ${merger}, twice over and in both directions`, t => {
      const errors = t.mock.method(console, 'error');
      const { mergeClasses } = require(merger);
      for (const dir of ['ltr', 'rtl']) {
        const { root, icon } = classesOf(compile('Card.js', 'useStyles', undefined, source), require(source), dir);
        assert.deepEqual(labelsIn(mergeClasses('own', mergeClasses(root, icon), root)), ['Card_root', 'Card_icon']);
      }
      assert.equal(errors.mock.callCount(), 0);
    });
  }
}

for (const mode of ['css', 'slots', 'strip']) {
  test(`a snapshot in mode '${mode}' is the same with labels on or off`, () => {
    const snapshot = labels => {
      const { root, icon, empty } = classesOf(compile('Chip.js', 'useStyles', { labels }));
      const html = `<p class="${require('burin').mergeClasses('my_own', root, icon, empty)}"><b class="${icon}"></b><i class="${empty}"></i></p>`;
      return createSerializer({ mode }).serialize(html, {}, '', 0, [], text => text);
    };
    assert.match(snapshot(true), /class="my_own"/);
    assert.equal(snapshot(true), snapshot(false));
  });
}

test("a library's labels keep their names under an app's salt", () => {
  const text = compile('Card.js', 'useStyles', undefined, '@griffel/core');
  const builder = new Builder({ classNameHashSalt: 'shop' }, { root });
  const { code } = builder.compileSync({ file: path.join(root, 'node_modules/kit/index.js'), text }, { extract: true });
  assert.doesNotMatch(code, /fe3e8s9/);
  assert.deepEqual(labelsIn(classesOf(code).root), ['Card_root']);
});
