const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { appWithBothRegistries, edit, failedBuild, plainApp } = require('./app');
const { testExample, testRoutes, testRulesInScripts } = require('./behaviours');
const { serveBuild } = require('./site');

describe('Turbopack, with the loader alone', () => {
  const site = serveBuild('turbopack', () => appWithBothRegistries(['first', 'second', 'streamed']));
  testExample(site);
  testRoutes(site);
  testRulesInScripts(site);

  // This changes the build that the tests above are served, so it comes last.
  test("a changed token gets past Turbopack's cache", () => {
    edit(site.folder(), 'tokens.ts', 'rgb(0, 90, 120)', 'rgb(1, 2, 3)');
    site.rebuild();
    const html = fs.readFileSync(path.join(site.folder(), '.next/server/app/first.html'), 'utf8');
    assert.match(html, /\{color:rgb\(1, 2, 3\);\}/);
  });
});

test('a template, and `extract: true`, each fail the build under Turbopack', () => {
  const folder = plainApp(['first', 'templates']);
  const rule = "{ condition: { not: 'foreign' }, loaders: ['burin/loader'] }";
  const rules = `[
    { condition: { all: [{ not: 'foreign' }, { not: { path: '**/first/*' } }] }, loaders: ['burin/loader'] },
    { condition: { path: '**/first/*' }, loaders: [{ loader: 'burin/loader', options: { extract: true } }] },
  ]`;
  edit(folder, 'next.config.mjs', rule, rules);
  const log = failedBuild(folder, 'turbopack');
  assert.match(log, /app\/templates\/page\.jsx:5:\d+: `css` templates need their CSS to be extracted/);
  assert.match(log, /Turbopack can't extract CSS/);
});

test('a hook in a server component fails the build', () => {
  assert.match(failedBuild(plainApp(['server-hook']), 'turbopack'), /Attempted to call \w+\(\) from the server/);
});
