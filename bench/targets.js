/*
 * Each target reads `of(suite, contender)`, which gives the medians of that contender's figures. `why` says what the
 * profile shows, and is printed if the target is missed.
 */

const { INPUTS, LARGE, SMALL } = require('./apps/growth');

const BASE = 'no style tool';

const ratio =
  (suite, name, base, figure = 'time') =>
  of =>
    of(suite, name)[figure] / of(suite, base)[figure];
const added = (of, suite, figure) => of(suite, 'burin, esbuild')[figure] - of(suite, `${BASE}, esbuild`)[figure];

const WARM_UP =
  "A short build pays mostly for V8's warm-up, and the profile is flat: of the time in burin, finding what to run is a " +
  "third, and Babel's parser, running the code and making the rules about a sixth each. A worker beside the bundler wins " +
  'under a tenth on two cores, where the bundler and V8 already use the second, and adds 20 to 55 MiB. Having ' +
  'the bundler load packages while a style file compiles wins nothing.';
const PER_FILE =
  'Each style file is parsed, and the theme and mixins that it reads are run afresh, so that no result depends on build ' +
  "order. Babel's parser, linking and slicing, and running the code have about a quarter each. Beside esbuild, the parse " +
  'alone uses most of what the target allows.';
const SECOND_TIME =
  'Nothing is compiled. What is left is loading burin (about 75 ms, of which bundling it would save 30, and loading the evaluator lazily nothing), asking the ' +
  "bundler again where each import leads, reading the results, and Vite's own work on the CSS, which a build with no " +
  'style tool does not have.';

const vite = (suite, label, cold, second) => [
  {
    measure: `Vite, ${label}, cold, against no style tool`,
    value: ratio(suite, 'burin', BASE),
    most: cold,
    why: WARM_UP,
  },
  { measure: 'the same, memory', value: ratio(suite, 'burin', BASE, 'memory'), most: 1.5 },
  { measure: 'the same, second time', value: ratio(suite, 'burin, second time', BASE), most: second, why: SECOND_TIME },
];

const TARGETS = [
  ...vite('vite-page', 'a whole Fluent page', 1.25, 1.15),
  ...vite('vite', "Fluent's style files", 3, 1.5),
  ...['turbopack', 'webpack'].map(bundler => ({
    measure: `next build, ${bundler}, cold, against no style tool`,
    value: ratio('next', `burin, ${bundler}`, `${BASE}, ${bundler}`),
    most: 1.25,
  })),
  {
    measure: "600 files, time against StyleX's Rust compiler",
    value: ratio('stylex', 'burin', 'StyleX'),
    most: 0.3,
    why: WARM_UP,
  },
  {
    measure: 'the command on 3000 files, with the pool against one thread',
    value: ratio('command', 'with the pool', 'one thread'),
    most: 0.9,
  },
  {
    measure: 'Fluent, loader, time against no style tool',
    value: ratio('loader', 'burin/loader', BASE),
    most: 1.4,
    why: WARM_UP,
  },
  { measure: 'the same, memory', value: ratio('loader', 'burin/loader', BASE, 'memory'), most: 2 },
  {
    measure: 'Fluent, preset, time against Babel alone',
    value: ratio('preset', 'burin/babel-preset', 'no plugin'),
    most: 2,
    why: WARM_UP,
  },
  {
    measure: 'Fluent, extraction, time against no style tool',
    value: ratio('extraction', 'burin', BASE),
    most: 1.3,
    why: WARM_UP,
  },
  { measure: 'the same, memory', value: ratio('extraction', 'burin', BASE, 'memory'), most: 1.5 },
  {
    measure: 'the same, times faster than Griffel',
    value: ratio('extraction', 'Griffel', 'burin'),
    least: 6,
    why: WARM_UP,
  },
  ...[300, 3000].flatMap(size =>
    ['esbuild', 'Babel'].map(compiler => ({
      measure: `TypeScript app, ${size} files, with ${compiler}, time against no style tool`,
      value: ratio(`app-${size}`, `burin, ${compiler}`, `${BASE}, ${compiler}`),
      most: 1.25,
      why: PER_FILE,
    })),
  ),
  {
    measure: 'TypeScript app, 3000 files, with esbuild, memory',
    value: ratio('app-3000', 'burin, esbuild', `${BASE}, esbuild`, 'memory'),
    most: 1.5,
  },
  ...['time', 'memory'].map(figure => ({
    measure: `burin's added ${figure}, 3000 files against 300`,
    value: of => added(of, 'app-3000', figure) / added(of, 'app-300', figure),
    most: 11,
  })),
  { measure: 'watch rebuild among 3000 files, against no style tool', value: ratio('watch', 'burin', BASE), most: 1.3 },
  {
    measure: 'files evaluated in a rebuild from the filesystem cache',
    value: of => of('cache', 'burin').built,
    most: 0,
    isCount: true,
  },
  {
    measure: 'heap after 200 watch rebuilds, against after 20',
    value: of => of('heap', 'burin')['Heap after 200'] / of('heap', 'burin')['Heap after 20'],
    most: 1.1,
  },
  {
    measure: "template tags, times faster than Linaria's loader",
    value: ratio('tags', 'Linaria', 'burin'),
    least: 5,
    why: WARM_UP,
  },
  ...Object.keys(INPUTS).map(name => ({
    measure: `${name}, time for ${LARGE} against ${SMALL}`,
    value: ratio('growth', `${name}, ${LARGE}`, `${name}, ${SMALL}`),
    most: LARGE / SMALL,
  })),
  ...['cached', 'uncached'].map(kind => ({
    measure: `mergeClasses, ${kind}, times faster than Griffel's`,
    value: ratio('merge-classes', `@griffel/core, ${kind}`, `burin, ${kind}`),
    least: 1,
  })),
];

module.exports = { TARGETS };
