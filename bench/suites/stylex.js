const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { assertClean } = require('../app-build');
const { burinExtraction } = require('../extractors');

const FILES = 600;
const PACKAGE = { burin: '@griffel/react', stylex: '@stylexjs/stylex' };

/** StyleX writes a condition inside its property, and Griffel around it. */
const declaration = (tool, property, value, condition, other) =>
  tool === 'stylex'
    ? `${property}: { default: ${value}, '${condition}': ${other} }`
    : `${property}: ${value}, '${condition}': { ${property}: ${other} }`;

const styleFile = (tool, i) => `import ${tool === 'stylex' ? '* as stylex' : '{ makeStyles }'} from '${PACKAGE[tool]}';

const gap = ${(i % 5) + 1} * 4;

export const styles = ${tool === 'stylex' ? 'stylex.create' : 'makeStyles'}({
  root: {
    display: 'flex',
    flexDirection: 'column',
    maxWidth: '${1001 + i}px',
    paddingTop: '${(i % 7) + 1}px',
    borderRadius: '${i % 9}px',
    ${declaration(tool, 'rowGap', '`${gap}px`', '@media (min-width: 768px)', '`${gap * 2}px`')},
  },
  title: { overflowX: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap', fontSize: '${12 + (i % 6)}px' },
  item: {
    alignItems: 'center',
    marginLeft: '${i % 97}px',
    ${declaration(tool, 'backgroundColor', "'white'", ':hover', `'hsl(${i % 360} 60% 90%)'`)},
  },
  selected: { color: 'hsl(${i % 360} 60% 40%)', zIndex: ${i % 4} },
});
`;

function prepare() {
  const files = { 'package.json': '{}' };
  for (const tool of Object.keys(PACKAGE)) {
    files[`${tool}/index.js`] = '';
    for (let i = 0; i < FILES; i++) {
      files[`${tool}/card-${i}.js`] = styleFile(tool, i);
      files[`${tool}/index.js`] += `export { styles as styles${i} } from './card-${i}.js';\n`;
    }
  }
  return { folder: require('../../test/support/scratch').scratch(files) };
}

async function build({ folder }, tool, { rules = [], plugins = [] } = {}) {
  const stats = await promisify(require('webpack'))({
    mode: 'production',
    context: folder,
    entry: `./${tool}/index.js`,
    output: { path: path.join(folder, 'dist'), library: { type: 'commonjs2' }, clean: true },
    externals: Object.values(PACKAGE),
    externalsType: 'commonjs',
    module: { rules },
    optimization: { minimize: false },
    performance: false,
    plugins,
  });
  assertClean(stats);
}

function stylexExtraction() {
  const MiniCssExtractPlugin = require('mini-css-extract-plugin');
  const StylexPlugin = require('@stylexswc/webpack-plugin');
  return {
    // Its package claims to have no side effects, so webpack would drop the CSS that it imports.
    rules: [{ test: /\.css$/, sideEffects: true, use: [MiniCssExtractPlugin.loader, require.resolve('css-loader')] }],
    plugins: [new StylexPlugin({ rsOptions: { dev: false } }), new MiniCssExtractPlugin()],
  };
}

const hasRules =
  count =>
  (_output, { folder }) => {
    const dist = path.join(folder, 'dist');
    const sheets = fs
      .readdirSync(dist)
      .flatMap(name => (name.endsWith('.css') ? fs.readFileSync(path.join(dist, name), 'utf8') : []));
    assert.equal(new Set(sheets.join('').match(/max-width: ?1\d{3}px/g)).size, count);
  };

module.exports = {
  title: `a production webpack build of ${FILES} files of the same styles to static CSS, written for each tool`,
  prepare,
  contenders: [
    { name: 'StyleX', run: input => build(input, 'stylex', stylexExtraction()), verify: hasRules(FILES), runs: 3 },
    { name: 'burin', run: input => build(input, 'burin', burinExtraction()), verify: hasRules(FILES) },
    { name: 'no style tool', run: input => build(input, 'burin'), verify: hasRules(0) },
  ],
};
