const assert = require('node:assert/strict');
const { test } = require('node:test');
const { BurinPlugin } = require('burin/webpack');
const semver = require('semver');
const { peerDependencies } = require('../../package.json');

// npm enforces an optional peer's range once that package is in the project.
for (const [name, versions] of Object.entries({
  react: ['16.14.0', '17.0.2', '18.3.1', '19.0.0'],
  vite: ['5.4.0', '6.0.0', '7.0.0', '8.0.0'],
  '@rspack/core': ['1.0.0', '1.7.12', '2.0.0'],
})) {
  test(`burin installs beside ${name} ${versions.join(', ')}`, () => {
    const refused = versions.filter(version => !semver.satisfies(version, peerDependencies[name]));
    assert.deepEqual(refused, []);
  });
}

test('BurinPlugin says which Rspack it needs', () => {
  const compiler = {
    rspack: {},
    webpack: { rspackVersion: '1.3.15' },
    context: __dirname,
    hooks: new Proxy({}, { get: () => ({ tap() {} }) }),
    options: { module: { rules: [] }, resolveLoader: {} },
  };
  assert.throws(() => new BurinPlugin().apply(compiler), /needs Rspack 1\.7 or later, and this is 1\.3\.15/);
});
