const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { burinExtraction } = require('../extractors');
const { webpackBuild } = require('../webpack-build');

const FILES = 200;

const SHARED = {
  'package.json': '{}',
  'theme.js': `export const colors = { text: '#223', accent: '#05a' };
export const space = steps => steps * 4;`,
  'mixins.js': `import { colors, space } from './theme';
export const focusRing = width => ({ outline: width + 'px solid ' + colors.accent, outlineOffset: space(1) });`,
  'base.js': `import { styled } from '@linaria/react';
import { colors } from './theme';
export const Base = styled.button\`color: \${colors.text};\`;`,
};

const component = i => `import { css } from '@linaria/core';
import { styled } from '@linaria/react';
import { Base } from './base';
import { focusRing } from './mixins';
import { colors, space } from './theme';

export const label = css\`
  margin-top: \${space(${i})}px;
  &:focus { \${focusRing(2)} }
\`;
export const Panel = styled.div\`
  width: \${props => props.size}px;
  .\${label} { color: \${colors.accent}; }
  @media (min-width: 600px) { padding: \${space(2)}px; }
\`;
export const Action = styled(Base)\`
  order: \${${i}};
  \${Panel}:hover & { color: \${colors.accent}; }
\`;
`;

function prepare() {
  const files = Array.from({ length: FILES }, (_, i) => `component${i}.js`);
  const folder = require('../../test/support/scratch').scratch({
    ...SHARED,
    ...Object.fromEntries(files.map((file, i) => [file, component(i)])),
    'all-styles.js': files.map((file, i) => `export * as styles${i} from './${file}';\n`).join(''),
  });
  return { folder, files };
}

function linariaExtraction() {
  const MiniCssExtractPlugin = require('mini-css-extract-plugin');
  return {
    rules: [
      { test: /\.js$/, exclude: /node_modules/, loader: require.resolve('@wyw-in-js/webpack-loader') },
      { test: /\.css$/, use: [MiniCssExtractPlugin.loader, require.resolve('css-loader')] },
    ],
    plugins: [new MiniCssExtractPlugin()],
  };
}

/** No tag is left, and the sheet has each file's evaluated values. */
function verify(texts, { folder }) {
  const dist = path.join(folder, 'dist');
  const css = fs.readFileSync(path.join(dist, 'main.css'), 'utf8').replace(/\s/g, '');
  texts.forEach((text, i) => {
    assert.ok(!text.includes('`'), text);
    assert.ok(css.includes(`margin-top:${i * 4}px`) && css.includes(`order:${i};`), `the rules of file ${i}`);
  });
  // A sheet that stayed could pass for the next contender's.
  fs.rmSync(dist, { recursive: true });
}

module.exports = {
  title: `a production webpack build of ${FILES} files of css and styled tags with shared imports, to static CSS`,
  prepare,
  contenders: [
    {
      name: 'burin',
      run: input => webpackBuild(input, burinExtraction()),
      verify,
    },
    { name: 'Linaria', run: input => webpackBuild(input, linariaExtraction()), verify, runs: 3 },
  ],
};
