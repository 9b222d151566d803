const { setFlagsFromString } = require('node:v8');
const { runInNewContext } = require('node:vm');
const { withAndWithout } = require('../app-build');
const { prepareApp } = require('../apps/typescript');
const { rebuilds } = require('../rebuilds');

async function run(input, configFor) {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const sizes = {};
  await rebuilds(input, configFor, 200, round => {
    if (round !== 20 && round !== 200) return;
    collectGarbage();
    sizes[`Heap after ${round}`] = process.memoryUsage().heapUsed;
  });
  return sizes;
}

module.exports = {
  title: 'the live heap over 200 watch rebuilds of the TypeScript app with 300 style files',
  prepare: () => prepareApp(300),
  contenders: withAndWithout(run, {}, { sizes: output => output }),
};
