/*
 * Extracted calls, calls left for run time and lazy chunks, in any order, against Griffel's runtime.
 *
 * Two kinds of input are left out by construction. Griffel's winner depends on the order of insertion where two rules
 * of one bucket and priority set one property, so no two contexts share a bucket and a condition, and no two shorthands
 * overlap. And the media queries sort the same by size as by the alphabet, since burin differs there on purpose.
 */
const assert = require('node:assert/strict');
const { after, before, test } = require('node:test');
const fc = require('fast-check');
const { launch, open } = require('../support/browser');
const { PAGE_HOSTS, pageProject, plainly } = require('../support/page-hosts');
const { runs } = require('../support/property');

const CONTEXTS = [
  '',
  ':empty',
  ':link',
  '@supports (top: 0)',
  '@media (min-width: 100px)',
  '@media (min-width: 200px)',
];
const PROPERTIES = ['padding', 'paddingTop', 'paddingLeft', 'margin', 'marginTop', 'top'];
const MEASURED = ['paddingTop', 'paddingLeft', 'paddingBottom', 'marginTop', 'marginBottom', 'top'];
const COUNT = 5;

const declaration = fc.tuple(
  fc.constantFrom(...CONTEXTS),
  fc.constantFrom(...PROPERTIES),
  fc.integer({ min: 1, max: 9 }),
);
const styleModule = fc.record({
  declarations: fc.array(declaration, { minLength: 2, maxLength: 5 }),
  way: fc.constantFrom('extracted', 'extracted', 'extracted', 'extracted', 'ignored', 'unknown value', 'unknown keys'),
  isLazy: fc.boolean(),
});
const indexes = [...Array(COUNT).keys()];
const app = fc.record({
  modules: fc
    .array(styleModule, { minLength: COUNT, maxLength: COUNT })
    .filter(modules => new Set(modules.map(({ way }) => way === 'extracted')).size === 2),
  orders: fc.array(fc.shuffledSubarray(indexes, { minLength: COUNT }), { minLength: 3, maxLength: 3 }),
});

function sourceOf({ declarations, way }) {
  const style = {};
  for (const [context, property, size] of declarations)
    (context ? (style[context] ??= {}) : style)[property] = `${size}px`;
  let text = JSON.stringify(style);
  if (way === 'unknown value') text = text.replace(/"\dpx"/, 'window.String($&)');
  if (way === 'unknown keys') text = `window.Object(${text})`;
  return `import { makeStyles } from '@griffel/core';
${way === 'ignored' ? '// burin-ignore' : ''}
export const styles = makeStyles({ root: ${text} });`;
}

/** `show(order)` loads and uses each module in turn, and measures every merge of those so far after each. */
const entryOf = modules => `import { createDOMRenderer, mergeClasses } from '@griffel/core';
${modules.map(({ isLazy }, i) => (isLazy ? '' : `import * as m${i} from './m${i}.js';`)).join('\n')}
const loaders = [${modules.map(({ isLazy }, i) => `() => ${isLazy ? `import('./m${i}.js')` : `m${i}`}`)}];
window.show = async order => {
  const options = { dir: 'ltr', renderer: createDOMRenderer() };
  const [used, found] = [[], {}];
  const link = Object.assign(document.body.appendChild(document.createElement('a')), { href: '/nowhere' });
  for (const index of order) {
    used.push([index, (await loaders[index]()).styles(options).root]);
    for (const merged of [used, ...used.flatMap(a => used.map(b => [a, b]))]) {
      link.className = mergeClasses(...merged.map(item => item[1]));
      const style = getComputedStyle(link);
      found[merged.map(item => item[0]) + ' after ' + index] = ${JSON.stringify(MEASURED)}.map(name => style[name]).join();
    }
  }
  return found;
};`;

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

async function winners(host, folder, orders) {
  const server = await host(folder);
  const page = await open(browser, 'about:blank');
  try {
    const found = [];
    for (const order of orders) {
      await page.goto(server.url);
      await page.waitForFunction('window.show !== undefined');
      found.push(await page.evaluate(`show([${order}])`));
    }
    assert.deepEqual(page.problems, []);
    return found;
  } finally {
    await page.close();
    await server.close();
  }
}

test("extracted calls, run-time calls and lazy chunks in any order have the winner of Griffel's runtime", () =>
  fc.assert(
    fc.asyncProperty(app, async ({ modules, orders }) => {
      const files = Object.fromEntries(modules.map((item, i) => [`m${i}.js`, sourceOf(item)]));
      const folder = pageProject({ ...files, 'index.jsx': entryOf(modules) });
      const expected = await winners(plainly, folder, orders);
      for (const [name, host] of Object.entries(PAGE_HOSTS)) {
        assert.deepEqual({ [name]: await winners(host, folder, orders) }, { [name]: expected });
      }
    }),
    // Each step of shrinking would take five builds.
    { ...runs(3), endOnFailure: true },
  ));
