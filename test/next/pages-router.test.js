const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { appFrom, BUNDLERS } = require('./app');
const { navigate, serveBuild, styleOf } = require('./site');

/** What Fluent's docs give an app, and what the app need not remove. */
const WITH_REGISTRY = {
  'pages/_app.jsx': `import { createDOMRenderer, RendererProvider } from '@griffel/react';
    export default function App({ Component, renderer }) {
      return <RendererProvider renderer={renderer ?? createDOMRenderer()}><Component /></RendererProvider>;
    }`,
  'pages/_document.jsx': `import { createDOMRenderer, renderToStyleElements } from '@griffel/react';
    import Document from 'next/document';
    export default class extends Document {
      static async getInitialProps(context) {
        const [renderer, { renderPage }] = [createDOMRenderer(), context];
        context.renderPage = () => renderPage({ enhanceApp: App => props => <App {...props} renderer={renderer} /> });
        const props = await Document.getInitialProps(context);
        return { ...props, styles: <>{props.styles}{renderToStyleElements(renderer)}</> };
      }
    }`,
};

for (const bundler of BUNDLERS) {
  for (const [kind, files] of Object.entries({ 'no _app': {}, "Griffel's registry": WITH_REGISTRY })) {
    describe(`withBurin under ${bundler}, on the pages router with ${kind}`, () => {
      const site = serveBuild(bundler, () => appFrom('fixtures/next/pages-router', files));
      const looks = async (page, id) => [await styleOf(page, id, 'color'), await styleOf(page, id, 'fontStyle')];

      test("a page overrides a package's reset with JavaScript off", async () => {
        assert.deepEqual(await looks(await site.openWithoutScripts(''), '#one'), ['rgb(1, 1, 1)', 'italic']);
      });

      test('a second page is styled after moving to it, and no style is inserted', async () => {
        const page = await site.open('');
        assert.ok(await navigate(page, 'Go', '#two'));
        assert.deepEqual(await looks(page, '#two'), ['rgb(2, 2, 2)', 'italic']);
        assert.equal(await page.locator('[data-make-styles-bucket]').count(), 0);
        assert.deepEqual(page.problems, []);
      });
    });
  }
}
