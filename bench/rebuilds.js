const { EventEmitter, on } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout } = require('node:timers/promises');
const { promisify } = require('node:util');
const { assertClean } = require('./app-build');
const { fileOf } = require('./apps/typescript');

/**
 * Watches the app in development mode, and gives one style a new value `count` times. `afterEach` gets the number of
 * the rebuild and its seconds, from the watcher's notice to the written files.
 */
async function rebuilds({ folder, size }, configFor, count, afterEach) {
  const compiler = require('webpack')(configFor({ mode: 'development' }));
  const file = path.join(folder, fileOf(size / 2));
  const original = fs.readFileSync(file, 'utf8');
  const builds = new EventEmitter();
  const queue = on(builds, 'built');
  let start;
  compiler.hooks.watchRun.tap({ name: 'bench', stage: -Infinity }, () => (start = performance.now()));
  const watching = compiler.watch({ aggregateTimeout: 20 }, (error, stats) =>
    error ? builds.emit('error', error) : builds.emit('built', stats, (performance.now() - start) / 1000),
  );

  async function buildWith(text) {
    for (;;) {
      const [stats, seconds] = (await queue.next()).value;
      assertClean(stats);
      const { compilation } = stats;
      // One edit can start a second build, which has nothing to do.
      const isNew = name => fs.readFileSync(path.join(compiler.outputPath, name), 'utf8').includes(text);
      if ([...compilation.emittedAssets].some(isNew)) return seconds;
    }
  }

  await buildWith('');
  await setTimeout(1000);
  for (let round = 1; round <= count; round++) {
    const value = `${round}.5px`;
    fs.writeFileSync(file, original.replace(/marginLeft: '\w+'/, `marginLeft: '${value}'`));
    afterEach(round, await buildWith(value));
    await setTimeout(50);
  }
  await promisify(watching.close).call(watching);
  fs.writeFileSync(file, original);
}

module.exports = { rebuilds };
