const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { coldAndSecond } = require('../cold-and-second');

/** examples/fluent-app, with a page for Vite to start from. */
function prepareFluentPage() {
  const { root, scratch } = require('../../test/support/scratch');
  const folder = scratch({
    'package.json': '{}',
    'index.html': '<!doctype html><div id="root"></div><script type="module" src="/src/index.tsx"></script>',
  });
  fs.cpSync(path.join(root, 'examples/fluent-app/src'), path.join(folder, 'src'), { recursive: true });
  return { folder };
}

const viteConfig = ({ folder }, plugins) => ({
  root: folder,
  configFile: false,
  logLevel: 'silent',
  plugins,
  oxc: { jsx: { runtime: 'automatic' } },
});

const RULE = /\.\w+\{background-color:var\(--colorBrandBackground\)/;

/** Checks that Fluent's rules are in the output's CSS with burin, and in its scripts without. Then deletes the output. */
function assertWhereRulesAre(output, hasBurin) {
  const names = fs.readdirSync(output, { recursive: true });
  const hasRule = ending =>
    names.some(name => name.endsWith(ending) && RULE.test(fs.readFileSync(path.join(output, name), 'utf8')));
  assert.deepEqual([hasRule('.css'), hasRule('.js')], [hasBurin, !hasBurin]);
  fs.rmSync(output, { recursive: true });
}

/** No style tool, and then burin cold and a second time. `build` gets the input and the plugins. */
function pageContenders(host, build, more) {
  const verify =
    hasBurin =>
    (_output, { folder }) =>
      assertWhereRulesAre(path.join(folder, 'dist'), hasBurin);
  const plain = { name: 'no style tool', run: input => build(input, []), verify: verify(false) };
  return [plain, ...coldAndSecond(host, build, verify(true))].map(contender => ({ ...contender, ...more }));
}

module.exports = { assertWhereRulesAre, pageContenders, prepareFluentPage, viteConfig };
