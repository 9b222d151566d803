const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { prepareFluentPage, viteConfig } = require('../apps/fluent-page');
const { coldAndSecond } = require('../vite-contenders');

async function build(input, plugins) {
  await (await import('vite')).build(viteConfig(input, plugins));
}

const RULE = /\.f[a-z\d]{5,7}\{background-color:var\(--colorBrandBackground\)/;

const verify =
  hasBurin =>
  (_output, { folder }) => {
    const assets = path.join(folder, 'dist/assets');
    const hasRule = extension =>
      fs
        .readdirSync(assets)
        .some(name => name.endsWith(extension) && RULE.test(fs.readFileSync(path.join(assets, name), 'utf8')));
    assert.deepEqual([hasRule('.css'), hasRule('.js')], [hasBurin, !hasBurin]);
  };

module.exports = {
  title: 'a Vite build of examples/fluent-app, with packages bundled and minified',
  prepare: prepareFluentPage,
  contenders: [
    { name: 'no style tool', run: input => build(input, []), verify: verify(false) },
    ...coldAndSecond(build, verify(true)),
  ],
};
