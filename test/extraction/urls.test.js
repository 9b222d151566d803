const assert = require('node:assert/strict');
const { test } = require('node:test');
const { assertResult } = require('../support/expectations');
const { styleFile } = require('../support/project');
const { build } = require('../support/webpack');
const { extract, EXTRACTING, lazy } = require('./extract');

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const image = url => styleFile(`backgroundImage: ${JSON.stringify(`url(${url})`)}`);

/** The URLs as a browser reads them: one without quotes can't hold a space, a quote or a bracket. */
const urlsIn = css =>
  [...css.matchAll(/url\((?:"([^"]*)"|'([^']*)'|([^\s"'()]*))\)/g)].map(match => match[1] ?? match[2] ?? match[3]);

test('a relative path resolves from the file that wrote it', async () => {
  const { css, files } = await extract({
    'entry.js': "import './card/styles';",
    'card/styles.js': image('./dot.svg'),
    'card/dot.svg': SVG,
    'dot.svg': 'wrong',
  });
  assert.deepEqual([urlsIn(css), files['dot.svg']], [['/static/dot.svg'], SVG]);
});

test('an imported asset resolves from the file that imported it', async () => {
  const { css, files } = await extract({
    'entry.js': styleFile('backgroundImage: `url(${dot})`', "import { dot } from './theme/images';"),
    'theme/images.js': "import dot from './dot.svg'; export { dot };",
    'theme/dot.svg': SVG,
  });
  assert.deepEqual([urlsIn(css), files['dot.svg']], [['/static/dot.svg'], SVG]);
});

test('site-root, data:, fragment and absolute URLs stay as written', async () => {
  const urls = ['/a.png', 'data:image/png;base64,AAAA', '#mask', 'https://example.com/a.png', '//example.com/a.png'];
  const { css } = await extract({ 'entry.js': image(urls.join('), url(')) });
  assert.deepEqual(urlsIn(css), urls);
});

for (const [publicPath, initial, late] of [
  ['auto', '../images/dot.svg', '../../images/dot.svg'],
  ['https://example.com/app/', ...Array(2).fill('https://example.com/app/images/dot.svg')],
]) {
  test(`with publicPath ${publicPath}, sheets in subfolders lead to the asset`, async () => {
    const { files } = await extract(
      {
        'entry.js': image('./dot.svg') + lazy('page'),
        'page.js': styleFile("content: 'url(./dot.svg)'"),
        'dot.svg': SVG,
      },
      {
        output: { publicPath, assetModuleFilename: 'images/[name][ext]' },
        cssOptions: { filename: 'css/[name].css', chunkFilename: 'css/lazy/[name].css' },
      },
    );
    assert.deepEqual([files['css/main.css'], files['css/lazy/page.css']].map(urlsIn), [[initial], [late]]);
    assert.equal(files['images/dot.svg'], SVG);
  });
}

test('an inline asset becomes a data: URL', async () => {
  const rules = [{ test: /\.svg$/, type: 'asset/inline' }];
  const { css, files } = await extract({ 'entry.js': image('./dot.svg'), 'dot.svg': SVG }, { rules });
  assert.deepEqual(urlsIn(css), [`data:image/svg+xml;base64,${btoa(SVG)}`]);
  assert.ok(!('dot.svg' in files));
});

test('an inline asset may hold quotes and spaces', async () => {
  const dataUrl = "data:image/svg+xml,%3csvg fill='rgb(0 0 0)'/%3e";
  const rules = [{ test: /\.svg$/, type: 'asset/inline', generator: { dataUrl: () => dataUrl } }];
  const { css } = await extract({ 'entry.js': image('./dot.svg'), 'dot.svg': SVG }, { rules });
  assert.deepEqual(urlsIn(css).map(decodeURIComponent), [decodeURIComponent(dataUrl)]);
});

test('a fragment after a file name is kept', async () => {
  const { css } = await extract({ 'entry.js': image('./icons.svg#star'), 'icons.svg': SVG });
  assert.deepEqual(urlsIn(css), ['/static/icons.svg#star']);
});

for (const written of ['"./my dot.svg"', './my%20dot.svg']) {
  test(`url(${written}) leads to a file with a space in its name`, async () => {
    const { css, files } = await extract({ 'entry.js': image(written), 'my dot.svg': SVG });
    assert.deepEqual([urlsIn(css).map(decodeURI), files['my dot.svg']], [['/static/my dot.svg'], SVG]);
  });
}

test('a missing file is named, in a warning or with onUnknown in an error', async () => {
  const project = { 'entry.js': image('./absent.svg') };
  assertResult(await build(project, EXTRACTING), { warning: 'absent.svg' });
  assertResult(await build(project, { ...EXTRACTING, options: { onUnknown: 'error' } }), { error: 'absent.svg' });
});
