const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const webpack = require('webpack');
const config = require('./webpack.config');

const command =
  'tokens tokens/global.tokens.json --theme light=tokens/light.tokens.yaml --theme dark=tokens/dark.tokens.yaml --out src/theme';
execFileSync(process.execPath, [require.resolve('../../dist/src/cli'), ...command.split(' ')], {
  cwd: __dirname,
  stdio: 'inherit',
});

webpack(config, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
  console.log(`Open ${pathToFileURL(path.join(config.output.path, 'index.html'))}`);
});
