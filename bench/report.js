const HEADINGS = ['Contender', 'Runs', 'Time', 'Range', 'Time ratio', 'Peak memory', 'Memory ratio'];

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The median of each figure that a contender's samples have. */
const mediansOf = ({ samples }) =>
  Object.fromEntries(Object.keys(samples[0]).map(figure => [figure, median(samples.map(sample => sample[figure]))]));

const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows].map(cells => `| ${cells.join(' | ')} |`).join('\n');

function timeRow(result, index, results) {
  const own = mediansOf(result);
  const base = mediansOf(results.findLast(({ isBaseline }, at) => at <= index && isBaseline) ?? results[0]);
  const times = result.samples.map(sample => sample.time);
  return [
    result.name,
    times.length,
    `${own.time.toFixed(2)} s`,
    `${Math.min(...times).toFixed(2)}-${Math.max(...times).toFixed(2)} s`,
    `${(own.time / base.time).toFixed(2)}x`,
    // A tool that works in other processes has no figure.
    ...(own.memory ? [`${Math.round(own.memory)} MiB`, `${(own.memory / base.memory).toFixed(2)}x`] : ['', '']),
  ];
}

function sizeTable(results) {
  const rows = results.map(({ name, samples: [sizes] }) => [
    name,
    ...Object.values(sizes).map(bytes => `${bytes.toLocaleString('en')} B`),
  ]);
  return table(['Contender', ...Object.keys(results[0].samples[0])], rows);
}

/** A Markdown table of the contenders' sizes, or of their times against their baseline, and then their notes. */
function suiteReport(results) {
  const notes = results.filter(result => result.note).map(({ name, note }) => `${name}: ${note}`);
  const { sizes, columns } = results[0];
  const figureRow = result => [result.name, ...columns.map(column => Math.round(mediansOf(result)[column]))];
  if (columns) return [table(['Contender', ...columns], results.map(figureRow)), ...notes].join('\n\n');
  return [sizes ? sizeTable(results) : table(HEADINGS, results.map(timeRow)), ...notes].join('\n\n');
}

/** A Markdown table of the targets whose suites have run. */
function targetReport(targets, of) {
  const rows = targets.flatMap(({ measure, value, most, least, isCount }) => {
    const figure = value(of);
    if (figure === undefined || Number.isNaN(figure)) return [];
    const isMet = least === undefined ? figure <= most : figure >= least;
    const verdict = isMet ? 'met' : 'missed';
    const goal = isCount ? most : least === undefined ? `at most ${most}x` : `at least ${least}x`;
    return [[measure, goal, isCount ? figure : `${figure.toFixed(2)}x`, verdict]];
  });
  return table(['Measure', 'Target', 'Result', 'Verdict'], rows);
}

module.exports = { median, mediansOf, suiteReport, targetReport };
