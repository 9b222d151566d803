const assert = require('node:assert/strict');
const { test } = require('node:test');

const SHARED = `RESET __css __resetCSS __resetStyles __staticCSS __staticStyles __styles createDOMRenderer
  createShadowDOMRenderer  css cx makeResetStyles makeStaticStyles makeStyles mergeClasses shorthands
  __classRules __classes __namedRules __variants assignVars keyframes makeClasses makeVar makeVariants`.split(/\s+/);

const ENTRIES = {
  burin: ['rehydrateRendererCache'],
  'burin/react': [
    'RendererProvider',
    'TextDirectionProvider',
    'renderToStyleElements',
    'styled',
    'useRenderer_unstable',
  ],
};

for (const [entry, own] of Object.entries(ENTRIES)) {
  test(`${entry} has the same exports as a native ES module and as CommonJS`, async () => {
    const names = [...SHARED, ...own].sort();
    // CommonJS that is imported has a `default` too.
    assert.deepEqual(Object.keys(await import(entry)), names);
    assert.deepEqual(Object.keys(require(entry)).sort(), names);
  });
}

test('the ES module compiles styles at run time to the same classes as CommonJS', async () => {
  const [imported, required] = [await import('burin'), require('burin')].map(burin => {
    const getClasses = burin.makeStyles({ root: { paddingLeft: '1px', ':hover': { color: 'red' } } });
    return burin.mergeClasses(getClasses({ dir: 'rtl', renderer: burin.createDOMRenderer() }).root);
  });
  assert.match(imported, /^___\w+ f\w+ f\w+$/);
  assert.equal(imported, required);
});
