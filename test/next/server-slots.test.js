const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const { onDisk } = require('../support/project');
const { installBurin } = require('./app');
const { navigate, serveBuild, styleOf } = require('./site');

const app = options => ({
  'next.config.mjs': `import { withBurin } from 'burin/next';
    export default withBurin({ experimental: { agentUpgrade: false }, agentRules: false }, ${JSON.stringify(options)});`,
  'app/layout.jsx': `export const metadata = { icons: 'data:,' };
    export default ({ children }) => <html><body>{children}</body></html>;`,
  'app/page.jsx': `import Link from 'next/link'; export default () => <Link href="/two">Go</Link>;`,
  'app/two/client.jsx': "'use client'; export { Button } from '@fluentui/react-button';",
  'app/two/page.jsx': `import { createDOMRenderer, makeStyles } from 'burin';
    import { makeClasses, mergeClasses } from 'burin/react';
    import { Button } from './client';
    const classes = makeClasses({ narrow: { minWidth: '1px', padding: '3px' } });
    const getClasses = makeStyles({ wide: { minWidth: '2px' } });
    export default function Page() {
      const { wide } = getClasses({ dir: 'ltr', renderer: createDOMRenderer() });
      const names = { made: classes.narrow, hook: wide, merged: mergeClasses(classes.narrow, wide, 'own') };
      return Object.entries(names).map(([id, name]) => <Button key={id} id={id} size="large" className={name} />);
    }`,
});

for (const [bundler, options] of [
  ['turbopack', { compact: true }],
  ['webpack', { layer: 'ui' }],
]) {
  describe(`under ${bundler}, with ${Object.keys(options)}`, () => {
    const site = serveBuild(bundler, () => {
      const folder = onDisk(app(options));
      installBurin(path.join(folder, 'node_modules/burin'));
      return folder;
    });

    test("a server component's slots override Fluent's styles, after a load and after navigation", async () => {
      const [loaded, linked] = [await site.open('two'), await site.open('')];
      assert.ok(await navigate(linked, 'Go', '#made'));
      const classesIn = page => page.$$eval('button', buttons => buttons.map(({ className }) => className));
      assert.deepEqual(await classesIn(linked), await classesIn(loaded));
      const widths = await Promise.all(['#made', '#hook', '#merged.own'].map(id => styleOf(linked, id, 'minWidth')));
      assert.deepEqual([...widths, await styleOf(linked, '#merged', 'paddingLeft')], ['1px', '2px', '2px', '3px']);
      assert.doesNotMatch(`${await classesIn(linked)}`, /b~/);
      assert.deepEqual([...loaded.problems, ...linked.problems], []);
    });
  });
}
