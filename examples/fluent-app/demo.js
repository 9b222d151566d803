const path = require('node:path');
const { pathToFileURL } = require('node:url');
const webpack = require('webpack');
const config = require('./webpack.config');

const COMPILED_CALL = /\b_*__(css|resetCSS|staticCSS)\w*\(/g;

function compiledFiles(compilation) {
  const files = new Map();
  for (const module of [...compilation.modules].flatMap(module => module.modules ?? module)) {
    if (!module.resource?.startsWith(path.join(__dirname, 'src'))) continue;
    const calls = String(module.originalSource().source()).match(COMPILED_CALL);
    if (calls) files.set(path.relative(__dirname, module.resource), calls.length);
  }
  return [...files].sort();
}

const output = path.resolve(process.argv[2] ?? config.output.path);

webpack({ ...config, output: { ...config.output, path: output, clean: !process.argv[2] } }, (error, stats) => {
  if (error) throw error;
  if (stats.hasErrors() || stats.hasWarnings()) console.error(stats.toString('errors-warnings'));
  if (stats.hasErrors()) {
    process.exitCode = 1;
    return;
  }
  console.log(`Built the example in ${((stats.endTime - stats.startTime) / 1000).toFixed(1)} s. burin compiled:\n`);
  for (const [file, calls] of compiledFiles(stats.compilation)) {
    console.log(`  ${file}: ${calls} style ${calls === 1 ? 'call' : 'calls'}`);
  }
  console.log('\nIt extracted these rules, and those of Fluent, to:\n');
  for (const { name, source } of stats.compilation.getAssets().filter(asset => asset.name.endsWith('.css'))) {
    console.log(`  ${name}: ${(source.size() / 1000).toFixed(1)} kB`);
  }
  console.log(`\nOpen this in a browser:\n\n  ${pathToFileURL(path.join(output, 'index.html'))}`);
});
