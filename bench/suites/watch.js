const { withAndWithout } = require('../app-build');
const { prepareApp } = require('../apps/typescript');
const { rebuilds } = require('../rebuilds');
const { median } = require('../report');

const REBUILDS = 15;

async function run(input, configFor) {
  const times = [];
  await rebuilds(input, configFor, REBUILDS, (_round, seconds) => times.push(seconds));
  return { time: median(times) };
}

module.exports = {
  title: `the median of ${REBUILDS} watch rebuilds of the TypeScript app, each after an edit to one style file among 3000`,
  prepare: () => prepareApp(3000),
  contenders: withAndWithout(run, {}, { runs: 3, figures: output => output }),
};
