// Usage: node bench/index.js [--runs N] [suite ...]
//
// A suite is a file in suites/ that exports:
//   title        what is measured
//   prepare()    makes the input, as JSON; not timed
//   contenders   [{ name, run(input), verify(output, input), runs?, isBaseline?, warmsUp?, figures?, sizes?, note? }]
// `run` is timed in a new process, and must load its own tools. `verify` is not timed, and throws if the work was not
// done. Ratios are to the nearest baseline above, or else to the first contender. `warmsUp` adds a first run that does
// not count. `figures(output)` adds to a run's time and memory, or replaces them. A contender with `sizes(output)` runs
// once, and reports its `{ heading: bytes }` in place of times. `columns` names the figures to report in their place.
// targets.js holds what the figures should be.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { chart } = require('./chart');
const { mediansOf, suiteReport, targetReport } = require('./report');
const { TARGETS } = require('./targets');

const DEFAULT_RUNS = 5;

function sample(suiteFile, { name }, input) {
  const stdout = execFileSync(process.execPath, [require.resolve('./cold-run'), suiteFile, name], {
    input: JSON.stringify(input),
    encoding: 'utf8',
  });
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

function measure(suiteFile, input, runsOverride) {
  const results = require(suiteFile).contenders.map(contender => ({ ...contender, samples: [] }));
  const runsOf = contender => (contender.sizes ? 1 : (runsOverride ?? contender.runs ?? DEFAULT_RUNS));
  for (const result of results) if (result.warmsUp) sample(suiteFile, result, input);
  // Taking turns spreads any drift in the machine's speed over all contenders.
  for (let round = 0; results.some(result => round < runsOf(result)); round++) {
    for (const result of results) if (round < runsOf(result)) result.samples.push(sample(suiteFile, result, input));
  }
  return results;
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { runs: { type: 'string' } } });
const runs = values.runs === undefined ? undefined : Number(values.runs);
const available = fs.readdirSync(path.join(__dirname, 'suites')).map(file => path.basename(file, '.js'));
if (positionals.some(name => !available.includes(name)) || (runs !== undefined && !(runs >= 1))) {
  console.error(`Usage: npm run bench -- [--runs N] [${available.join('] [')}]`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${os.availableParallelism()} x ${os.cpus()[0]?.model}. Medians of cold runs.`);
const medians = new Map();
for (const name of positionals.length ? positionals : available) {
  const suiteFile = require.resolve(`./suites/${name}`);
  const { title, prepare } = require(suiteFile);
  const results = measure(suiteFile, prepare(), runs);
  console.log(`\n## ${name}: ${title}\n\n${suiteReport(results)}`);
  for (const result of results) medians.set(`${name} ${result.name}`, mediansOf(result));
}

const of = (suite, contender) => medians.get(`${suite} ${contender}`) ?? {};
console.log(`\n## Targets\n\n${targetReport(TARGETS, of)}`);
const svg = chart(of);
if (svg) {
  fs.writeFileSync(path.join(__dirname, '../docs/benchmark.svg'), svg);
  console.log('\nDrew docs/benchmark.svg.');
}
