const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { test } = require('node:test');
const { JSDOM } = require('jsdom');
const { createElement: h } = require('react');
const { renderToStaticMarkup } = require('react-dom/server');
const { root } = require('../support/scratch');

const LIBRARIES = {
  burin: { ...require('burin'), ...require('burin/react') },
  griffel: { ...require('@griffel/core'), ...require('@griffel/react') },
};
const NAMES = Object.keys(LIBRARIES);
const STYLE = {
  marginLeft: '1px',
  padding: '2px',
  '::before': { content: `"};{'"` },
  animationName: { from: { opacity: 0 }, to: { opacity: 1 } },
  '@media (min-width: 1px)': { color: 'red' },
  '@media (min-width: 2px)': { color: 'blue' },
};
const OPTIONS = {
  classNameHashSalt: 'salt',
  styleElementAttributes: { nonce: 'abc' },
  compareMediaQueries: (a, b) => b.localeCompare(a),
  unstable_filterCSSRule: css => !css.includes('opacity'),
};

/** Takes the hook, the providers, the renderer and the printer each from its own library. */
function render([hooks, providers, renderers, printer]) {
  const useStyles = hooks.makeStyles({ root: STYLE });
  const renderer = renderers.createDOMRenderer(undefined, OPTIONS);
  function Leaf() {
    assert.equal(hooks.useRenderer_unstable(), renderer);
    return h('p', { className: useStyles().root.replace(/___\w+/, '') });
  }
  const directed = h(providers.TextDirectionProvider, { dir: 'rtl' }, h(Leaf));
  const body = renderToStaticMarkup(h(providers.RendererProvider, { renderer }, directed));
  const sheets = printer.renderToStyleElements(renderer).map(({ props }) => ({ ...props }));
  return { body, sheets };
}

test('any mix of the two libraries renders on the server what Griffel alone does', t => {
  // Griffel's hooks report any salt as a changed one.
  t.mock.method(console, 'error', () => {});
  const expected = render(Array(4).fill(LIBRARIES.griffel));
  assert.match(JSON.stringify(expected), /margin-right.*blue.*red/);
  for (let mix = 0; mix < 16; mix++) {
    const names = [0, 1, 2, 3].map(bit => NAMES[(mix >> bit) & 1]);
    assert.deepEqual(render(names.map(name => LIBRARIES[name])), expected, names.join());
  }
});

test("either library rehydrates either renderer from the other's elements, and no rule is inserted again", () => {
  for (let mix = 0; mix < 8; mix++) {
    const [printer, renderers, reader] = [0, 1, 2].map(bit => LIBRARIES[NAMES[(mix >> bit) & 1]]);
    const getClasses = require('burin').makeStyles({ root: STYLE });
    const onServer = renderers.createDOMRenderer();
    getClasses({ dir: 'ltr', renderer: onServer });
    const head = printer.renderToStyleElements(onServer).map(element => renderToStaticMarkup(element));
    const { document } = new JSDOM(head.join('')).window;
    const counts = () => [...document.styleSheets].map(sheet => sheet.cssRules.length);
    const before = counts();
    const renderer = renderers.createDOMRenderer(document);
    reader.rehydrateRendererCache(renderer, document);
    getClasses({ dir: 'ltr', renderer });
    assert.deepEqual(counts(), before);
    renderer.insertCSSRules({ d: ['.late{color:red;}'] });
    assert.equal(counts().length, before.length);
    assert.notDeepEqual(counts(), before);
  }
});

function runInNode(cwd, type, provider) {
  const load = type === 'module' ? 'await import' : 'require';
  const script = `const { makeResetStyles } = ${load}('burin/react');
    const { TextDirectionProvider } = ${load}('${provider}');
    const { createElement: h } = ${load}('react');
    const useClass = makeResetStyles({ left: 0 });
    const Leaf = () => useClass();
    const tree = ['ltr', 'rtl'].map(dir => h(TextDirectionProvider, { dir, key: dir }, h(Leaf), ' '));
    console.log((${load}('react-dom/server')).renderToStaticMarkup(tree));`;
  const output = execFileSync(process.execPath, [`--input-type=${type}`, '-e', script], { cwd, encoding: 'utf8' });
  assert.equal(new Set(output.trim().split(' ')).size, 2, output);
}

test("in Node's ES modules, the hooks follow Griffel's provider", () => runInNode(root, 'module', '@griffel/react'));

test('with no Griffel installed, the hooks follow their own provider, as CommonJS and as ES modules', t => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'burin-'));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const modules = path.join(folder, 'node_modules');
  for (const name of ['package.json', 'dist/esm', 'dist/src/compiler', 'dist/src/react', 'dist/src/runtime'])
    fs.cpSync(path.join(root, name), path.join(modules, 'burin', name), { recursive: true });
  for (const name of ['@emotion', 'react', 'react-dom', 'stylis'])
    fs.symlinkSync(path.join(root, 'node_modules', name), path.join(modules, name), 'junction');
  for (const type of ['commonjs', 'module']) runInNode(folder, type, 'burin/react');
});
