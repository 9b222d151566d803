// Each target reads `of(suite, contender)`, which gives the medians of that contender's figures.

const { INPUTS, LARGE, SMALL } = require('./apps/growth');

const BASE = 'no style tool';

const ratio =
  (suite, name, base, figure = 'time') =>
  of =>
    of(suite, name)[figure] / of(suite, base)[figure];
const added = (of, suite, figure) => of(suite, 'burin, esbuild')[figure] - of(suite, `${BASE}, esbuild`)[figure];

const vite = (suite, label, cold, second) => [
  {
    measure: `Vite, ${label}, cold, against no style tool`,
    value: ratio(suite, 'burin', BASE),
    most: cold,
  },
  { measure: 'the same, memory', value: ratio(suite, 'burin', BASE, 'memory'), most: 1.5 },
  { measure: 'the same, second time', value: ratio(suite, 'burin, second time', BASE), most: second },
];

/** What the page's styles cost a visitor, in bytes of brotli. */
const cost = (of, host, name) => of('shipped', `${host}, ${name}`).Brotli - of('shipped', `${host}, no styles`).Brotli;

const TARGETS = [
  ...['Vite', 'webpack'].map(host => ({
    measure: `${host}, bytes of styles with compact, against no style tool`,
    value: of => cost(of, host, 'burin, compact') / cost(of, host, BASE),
    most: 0.55,
  })),
  ...['first render', '5,000 rows'].flatMap(page =>
    ['Script', 'Style'].map(figure => ({
      measure: `${figure} time for ${page}, with compact against without`,
      value: ratio('render', `${page}, burin, compact`, `${page}, burin`, `${figure}, ms`),
      most: 1,
    })),
  ),
  { measure: 'a build with compact, against without', value: ratio('vite-page', 'burin, compact', 'burin'), most: 1.1 },
  {
    measure: 'Vite, 1200 components, against CSS Modules',
    value: ratio('vite-app', 'burin', 'CSS Modules'),
    most: 1.25,
  },
  { measure: 'the same, against no style tool', value: ratio('vite-app', 'burin', BASE), most: 4 },
  { measure: 'the same, memory', value: ratio('vite-app', 'burin', BASE, 'memory'), most: 1.5 },
  ...vite('vite-page', 'a whole Fluent page', 1.4, 1.15),
  ...vite('vite', "Fluent's style files", 3.5, 1.8),
  ...['turbopack', 'webpack'].map(bundler => ({
    measure: `next build, ${bundler}, cold, against no style tool`,
    value: ratio('next', `burin, ${bundler}`, `${BASE}, ${bundler}`),
    most: 1.25,
  })),
  {
    measure: "600 files, time against StyleX's Rust compiler",
    value: ratio('stylex', 'burin', 'StyleX'),
    most: 0.33,
  },
  {
    measure: 'Fluent, loader, time against no style tool',
    value: ratio('loader', 'burin/loader', BASE),
    most: 1.4,
  },
  { measure: 'the same, memory', value: ratio('loader', 'burin/loader', BASE, 'memory'), most: 2 },
  {
    measure: 'Fluent, preset, time against Babel alone',
    value: ratio('preset', 'burin/babel-preset', 'no plugin'),
    most: 2,
  },
  {
    measure: 'Fluent, extraction, time against no style tool',
    value: ratio('extraction', 'burin', BASE),
    most: 1.4,
  },
  { measure: 'the same, memory', value: ratio('extraction', 'burin', BASE, 'memory'), most: 1.5 },
  {
    measure: "the same, times faster than Griffel's Babel-based loader",
    value: ratio('extraction', 'Griffel', 'burin'),
    least: 6,
  },
  ...[300, 3000].flatMap(size =>
    ['esbuild', 'Babel'].map(compiler => ({
      measure: `TypeScript app, ${size} files, with ${compiler}, time against no style tool`,
      value: ratio(`app-${size}`, `burin, ${compiler}`, `${BASE}, ${compiler}`),
      most: 1.3,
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
