const HEADINGS = ['Contender', 'Runs', 'Time', 'Range', 'Time ratio', 'Peak memory', 'Memory ratio', 'Target'];

function median(samples, measure) {
  const sorted = samples.map(sample => sample[measure]).sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

function row({ name, samples, targets = {} }, baseline) {
  const ratio = measure => median(samples, measure) / median(baseline.samples, measure);
  const times = samples.map(sample => sample.time);
  const verdicts = Object.entries(targets).map(
    ([measure, limit]) => `${measure} at most ${limit}x: ${ratio(measure) <= limit ? 'met' : 'MISSED'}`,
  );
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

/** A Markdown table of the contenders, against the first of them, and then their notes. */
function report(results) {
  const rows = [HEADINGS, HEADINGS.map(() => '---'), ...results.map(result => row(result, results[0]))];
  const notes = results.filter(result => result.note).map(({ name, note }) => `\n${name}: ${note}`);
  return [...rows.map(cells => `| ${cells.join(' | ')} |`), ...notes].join('\n');
}

module.exports = { report };
