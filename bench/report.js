const HEADINGS = ['Contender', 'Runs', 'Time', 'Range', 'Time ratio', 'Peak memory', 'Memory ratio', 'Target'];

function median(samples, measure) {
  const sorted = samples.map(sample => sample[measure]).sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

const verdict = isMet => (isMet ? 'met' : 'MISSED');

function row({ name, samples, targets: { fasterThan = {}, ...limits } = {} }, results) {
  const ratio = measure => median(samples, measure) / median(results[0].samples, measure);
  const times = samples.map(sample => sample.time);
  const verdicts = Object.entries(limits).map(
    ([measure, limit]) => `${measure} at most ${limit}x: ${verdict(ratio(measure) <= limit)}`,
  );
  for (const [peer, least] of Object.entries(fasterThan)) {
    const factor = median(results.find(result => result.name === peer).samples, 'time') / median(samples, 'time');
    verdicts.push(`at least ${least}x faster than ${peer}: ${verdict(factor >= least)} (${factor.toFixed(1)}x)`);
  }
  return [
    name,
    samples.length,
    `${median(samples, 'time').toFixed(2)} s`,
    `${Math.min(...times).toFixed(2)}-${Math.max(...times).toFixed(2)} s`,
    `${ratio('time').toFixed(2)}x`,
    `${Math.round(median(samples, 'memory'))} MiB`,
    `${ratio('memory').toFixed(2)}x`,
    verdicts.join('; '),
  ];
}

function timeTable(results) {
  return [HEADINGS, ...results.map(result => row(result, results))];
}

function sizeTable(results) {
  const rows = results.map(({ name, samples: [{ sizes }] }) => [
    name,
    ...Object.values(sizes).map(bytes => `${bytes.toLocaleString('en')} B`),
  ]);
  return [['Contender', ...Object.keys(results[0].samples[0].sizes)], ...rows];
}

/** A Markdown table of the contenders' sizes, or of their times against the first of them, and then their notes. */
function report(results) {
  const [headings, ...body] = results[0].sizes ? sizeTable(results) : timeTable(results);
  const rows = [headings, headings.map(() => '---'), ...body];
  const notes = results.filter(result => result.note).map(({ name, note }) => `\n${name}: ${note}`);
  return [...rows.map(cells => `| ${cells.join(' | ')} |`), ...notes].join('\n');
}

module.exports = { report };
