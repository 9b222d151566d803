const webpack = require('webpack');
const config = require('./webpack.config');

webpack(config, (error, stats) => {
  if (error) throw error;
  console.log(stats.toString('minimal'));
  if (stats.hasErrors()) process.exitCode = 1;
});
