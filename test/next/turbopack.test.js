const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { build, edit, recipeApp, failedBuild, plainApp } = require('./app');
const { testExample, testRoutes, testRulesInScripts } = require('./behaviours');
const { serveBuild } = require('./site');

describe('Turbopack, with Fluent', () => {
  const site = serveBuild('turbopack', recipeApp);
  testExample(site);
  testRulesInScripts(site);
});

describe("Turbopack, with burin's runtime", () => {
  const site = serveBuild('turbopack', () => plainApp(['first', 'second', 'streamed']));
  testRoutes(site);
  testRulesInScripts(site);
});

test("a changed token gets past Turbopack's cache", () => {
  const folder = plainApp(['first']);
  build(folder, 'turbopack');
  edit(folder, 'tokens.ts', 'rgb(0, 90, 120)', 'rgb(1, 2, 3)');
  build(folder, 'turbopack');
  assert.match(fs.readFileSync(path.join(folder, '.next/server/app/first.html'), 'utf8'), /\{color:rgb\(1, 2, 3\);\}/);
});

test('a template fails the build under Turbopack', () => {
  const log = failedBuild(plainApp(['templates']), 'turbopack');
  assert.match(log, /app\/templates\/page\.jsx:5:\d+: `css` templates need their CSS to be extracted/);
});

test('`extract: true` fails the build under Turbopack', () => {
  const folder = plainApp(['first']);
  edit(folder, 'next.config.mjs', "['burin/loader']", "[{ loader: 'burin/loader', options: { extract: true } }]");
  assert.match(failedBuild(folder, 'turbopack'), /Turbopack can't extract CSS/);
});

test('a hook in a server component fails the build', () => {
  assert.match(failedBuild(plainApp(['server-hook']), 'turbopack'), /Attempted to call \w+\(\) from the server/);
});
