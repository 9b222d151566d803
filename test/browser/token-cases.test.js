const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { launch } = require('../support/browser');
const { BIN } = require('../support/command');
const { root, scratch } = require('../support/scratch');

const CASES = path.join(root, 'fixtures/token-cases');

let browser, page;
before(async () => {
  browser = await launch();
  page = await browser.newPage();
});
after(() => browser.close());

/** Runs in the page. A value that the browser drops computes to the initial one, so each must also be supported. */
function judge({ css, theme, values }) {
  document.head.replaceChildren(Object.assign(document.createElement('style'), { textContent: css }));
  const compute = (property, value, read = property) => {
    const element = document.createElement('div');
    if (theme) element.dataset.theme = theme;
    element.style.borderStyle = 'solid';
    element.style.setProperty(property, value);
    document.body.replaceChildren(element);
    return getComputedStyle(element).getPropertyValue(read);
  };
  return Object.entries(values).map(([name, [property, value]]) => {
    const text = compute(property, value, name);
    return {
      label: `${theme ?? ':root'} has ${name}: ${text}, for ${property}: ${value}`,
      isSupported: CSS.supports(property, text) && CSS.supports(property, value),
      actual: compute(property, `var(${name})`),
      expected: compute(property, value),
    };
  });
}

for (const name of fs.readdirSync(CASES).filter(entry => entry !== 'README.md')) {
  const cwd = path.join(CASES, name);
  const { note, args, values, themes, absent = [], error, ...unknown } = require(path.join(cwd, 'expect.json'));

  test(`${name}: ${note}`, async () => {
    assert.deepEqual(unknown, {});
    assert.ok(values || themes || error, 'The case expects nothing.');
    const out = path.join(scratch(), 'out');
    const run = spawnSync(process.execPath, [BIN, 'tokens', ...args, '--out', out], { cwd, encoding: 'utf8' });
    const printed = run.stdout + run.stderr;
    assert.equal(run.status, error ? 1 : 0, printed);
    if (error) {
      for (const piece of error) assert.ok(printed.includes(piece), `${piece} is not in:\n${printed}`);
      assert.ok(!fs.existsSync(out));
      return;
    }
    const css = fs.readFileSync(path.join(out, 'tokens.css'), 'utf8');
    for (const property of absent) assert.ok(!css.includes(`${property}:`), `${property} is defined.`);
    if (themes) assert.deepEqual(css.match(/(?<=\[data-theme=")[^"]+/g), Object.keys(themes));
    for (const [theme, wanted] of [[undefined, values ?? {}], ...Object.entries(themes ?? {})]) {
      const verdicts = await page.evaluate(judge, { css, theme, values: wanted });
      for (const { label, isSupported, actual, expected } of verdicts) {
        assert.ok(isSupported, label);
        assert.equal(actual, expected, label);
      }
    }
  });
}
