const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { appFrom, BUNDLERS, edit, failedBuild } = require('./app');
const { assertImage, serveBuild, styleOf } = require('./site');

const INK = 'rgb(0, 90, 120)';

for (const bundler of BUNDLERS) {
  describe(`withBurin under ${bundler}, on an app in src/ with its own extensions, rules and hooks`, () => {
    const site = serveBuild(bundler, () => appFrom('fixtures/next/app-router'), { mayWarn: true });
    let opened;
    const home = async (selector, property) =>
      styleOf(await (opened ??= site.openWithoutScripts('')), selector, property);

    test('a template in a server component is styled, and its image is served', async () => {
      assert.equal(await home('h1', 'color'), INK);
      await assertImage(await opened, 'h1');
    });

    test("the rules follow the layout's own CSS", async () => assert.equal(await home('button', 'color'), INK));

    test("a style reads the config's `env` and public variables", async () => {
      assert.deepEqual([await home('button', 'marginTop'), await home('button', 'textIndent')], ['7px', '9px']);
    });

    test('an option may be a function', async () => assert.equal(await home('#queries', 'order'), '2'));

    test("the app's PostCSS config applies", async () =>
      assert.equal(await home('#processed', 'color'), 'rgb(1, 2, 3)'));

    test('computed imports and `include` bring their rules', async () => {
      for (const [id, order] of Object.entries({ made: '11', dial: '21', knob: '22', lamp: '23' }))
        assert.equal(await home(`#${id}`, 'order'), order);
    });

    test("of a package's barrel only what is imported has rules, and an import in a comment has none", async () => {
      assert.equal(await home('#chip', 'order'), '31');
      assert.doesNotMatch(site.shipped('.css'), /order:(32|99)/);
    });

    test('a call that is left for run time loses to a stronger extracted rule', async () => {
      const page = await site.open('left');
      await page.waitForFunction(() => getComputedStyle(document.querySelector('h1')).order === '42');
      assert.equal(await styleOf(page, 'h1', 'color'), 'rgb(6, 6, 6)');
      await assertImage(page, 'h1');
      assert.deepEqual(page.problems, []);
    });

    test("one route's global rules get a warning", () => {
      assert.match(site.log(), /left.page\.route\.jsx:4:\d+: All routes link one sheet/);
    });

    if (bundler === 'turbopack') {
      test('a :dir() that the minifier rewrites gets a warning', () => {
        assert.match(site.shipped('.css'), /:lang\(ae\)/);
        assert.match(site.log(), /page\.route\.jsx:1:1: Lightning CSS rewrote/);
      });
    } else {
      test('a :dir() that the minifier keeps gets no warning', () => {
        assert.match(site.shipped('.css'), /:dir\(rtl\)/);
        assert.doesNotMatch(site.shipped('.css'), /:lang\(ae\)/);
        assert.doesNotMatch(site.log(), /Lightning CSS rewrote/);
      });
    }

    test("the app's own hook runs", () => assert.match(site.log(), /The app's own hook ran/));
  });

  test(`under ${bundler}, a module that the walk misses fails the build by name`, () => {
    const folder = appFrom('fixtures/next/app-router');
    edit(folder, 'next.config.mjs', "include: ['src/hidden/*.jsx'],", '');
    assert.match(
      failedBuild(folder, bundler),
      /src\/hidden\/made\.jsx:1:1: The build has this file's class `f\w+`[^]*`include`/,
    );
  });
}

test('under Turbopack, a style in a script that another loader makes fails the build by name', () => {
  const code = "import { css } from 'burin'; const own = css`order: 1;`; export default () => own;";
  const folder = appFrom('fixtures/next/app-router', {
    'part-loader.cjs': `module.exports = () => ${JSON.stringify(code)};`,
  });
  assert.match(failedBuild(folder, 'turbopack'), /src\/made\.part:1:1: Another loader makes a script of this file/);
});
