const assert = require('node:assert/strict');
const { test } = require('node:test');
const { HOSTS } = require('../support/hosts');

const template = (name, text) => `import { css } from '@linaria/core';\nexport const ${name} = css\`${text}\`;\n`;
const globalRule = order => `:global() { body { order: ${order} } }`;

/** Orders under 10 must reach the sheet, and the others must not. */
const PROJECT = {
  'entry.js': `import './globals.js'; import './font.js'; import './component.js';
    import { card, unused } from './styles.js';
    import 'kit/reset.js'; import { chip } from 'kit';
    document.body.className = card + chip;`,
  'globals.js': template('all', globalRule(1)),
  'font.js': template('font', '@font-face { font-family: F; order: 2 }'),
  'component.js': `import { styled } from '@linaria/react'; export const All = styled.p\`${globalRule(3)}\`;`,
  'styles.js': "export * from './card.js'; export * from './unused.js';",
  'card.js': template('card', 'order: 4;'),
  'unused.js': template('unused', 'order: 10;'),
  'node_modules/kit/index.js': "export * from './chip.js'; export * from './tab.js'; export * from './modal.js';",
  'node_modules/kit/reset.js': template('reset', globalRule(5)),
  'node_modules/kit/chip.js': template('chip', 'order: 6;'),
  'node_modules/kit/tab.js': template('tab', 'order: 11;'),
  'node_modules/kit/modal.js': template('modal', globalRule(12)),
};

const production = { config: { mode: 'production', optimization: { minimize: false } }, run: false };
const shaking = more => ({ config: { build: { rollupOptions: { treeshake: true, ...more } } } });

for (const [host, settings] of Object.entries({
  webpack: production,
  rspack: production,
  vite: shaking({ optimization: { inlineConst: true } }),
  vite7: shaking(),
  esbuild: { config: { treeShaking: true, ignoreAnnotations: false, minify: true } },
  rollup: { config: { treeshake: true } },
  rolldown: { config: { treeshake: true, optimization: { inlineConst: true } } },
})) {
  test(`${host} keeps the rules of inlinable classes and of global templates, and drops those of dead modules`, async () => {
    const options = { classNameSlug: '[title]' };
    // The others skip the bare import of any file that its package does not list.
    const sideEffects = /^(vite|roll)/.test(host) ? false : ['./reset.js'];
    const project = { ...PROJECT, 'node_modules/kit/package.json': JSON.stringify({ name: 'kit', sideEffects }) };
    const { css, errors } = await HOSTS[host].build(project, { extract: true, options, ...settings });
    assert.deepEqual(errors, []);
    assert.deepEqual(css.match(/(?<=order: ?)\d+/g).sort(), ['1', '2', '3', '4', '5', '6']);
  });
}
