const assert = require('node:assert/strict');
const { test } = require('node:test');
const { HOSTS } = require('../support/hosts');

const files = {
  'entry.js': "export { Button } from '@fluentui/react-button'; export { mergeClasses } from '@griffel/react';",
};
const SERVERS = { webpack: { target: 'node' }, rspack: { target: 'node' }, vite: { build: { ssr: true } } };

for (const [name, config] of Object.entries(SERVERS)) {
  test(`${name}: with a salt, a server that leaves Fluent external gets a warning`, async () => {
    const warningsWith = async options => {
      const { errors, warnings } = await HOSTS[name].build(files, { extract: true, run: false, options, config });
      assert.deepEqual(errors, []);
      return warnings;
    };
    const warnings = await warningsWith({ classNameHashSalt: 'shop' });
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /does not bundle @fluentui\/react-button/);
    assert.deepEqual(await warningsWith({}), []);
  });
}
