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
  "A short build pays mostly for V8's warm-up: on Fluent, a process's first pass through burin takes three times as long " +
  "as its fifth, with no cache kept. The profile is flat. Babel's parser has a fifth of the added time, and no other step " +
  "more than a tenth. On the templates, webpack's own work is over half of the build.";
const PER_FILE =
  'Each style file is parsed, and the theme and mixins that it reads are run afresh, so that no result depends on build ' +
  "order. Babel's parser has a quarter of the added time, running the code a quarter, and linking and slicing a fifth. " +
  'Beside esbuild, the parse alone uses over half of what the target allows.';

const TARGETS = [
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
    most: 1.25,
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
