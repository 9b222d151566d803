// Usage: node bench/index.js [--runs N] [suite ...]
//
// A suite is a file in suites/ that exports:
//   title        what is measured
//   prepare()    makes the input, as JSON; not timed
//   contenders   [{ name, run(input), verify(output, input), runs?, targets?, sizes?(output), note? }]
// `run` is timed in a new process, and must load its own tools. `verify` is not timed, and throws if the work was not
// done. The targets `time` and `memory` are the highest ratios to the first contender; `fasterThan: { name: factor }`
// is relative to a named one. Contenders with `sizes` run once, and report its `{ heading: bytes }` in place of times.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { report } = require('./report');

const DEFAULT_RUNS = 5;

function measure(suiteFile, input, runsOverride) {
  const { contenders } = require(suiteFile);
  const results = contenders.map(contender => ({ ...contender, samples: [] }));
  const runsOf = contender => (contender.sizes ? 1 : (runsOverride ?? contender.runs ?? DEFAULT_RUNS));
  // Taking turns spreads any drift in the machine's speed over all contenders.
  for (let round = 0; results.some(result => round < runsOf(result)); round++) {
    for (const result of results.filter(result => round < runsOf(result))) {
      const stdout = execFileSync(process.execPath, [require.resolve('./cold-run'), suiteFile, result.name], {
        input: JSON.stringify(input),
        encoding: 'utf8',
      });
      result.samples.push(JSON.parse(stdout.trim().split('\n').at(-1)));
    }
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
for (const name of positionals.length ? positionals : available) {
  const suiteFile = require.resolve(`./suites/${name}`);
  const { title, prepare } = require(suiteFile);
  console.log(`\n## ${name}: ${title}\n`);
  console.log(report(measure(suiteFile, prepare(), runs)));
}
