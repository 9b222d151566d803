const path = require('node:path');
const { inspect } = require('node:util');

/** Prints failures in full, a line for each file, and the totals. A skipped test counts as failed. */
module.exports = async function* reporter(events) {
  const files = new Map();
  let passed = 0;
  let failed = 0;
  for await (const { type, data } of events) {
    if (type === 'test:stderr' || type === 'test:stdout') yield data.message;
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const file = path.relative(process.cwd(), data.file ?? '');
    const { error, duration_ms: time } = data.details;
    const totals = files.get(file) ?? { tests: 0, time: 0 };
    files.set(file, totals);
    if (data.nesting === 0) totals.time += time;
    if (error?.failureType === 'subtestsFailed') continue;
    if (error || data.skip || data.todo) {
      failed++;
      yield `FAIL ${file}: ${data.name}\n${error ? inspect(error.cause ?? error) : 'skipped'}\n\n`;
    } else if (data.details.type !== 'suite') {
      passed++;
      totals.tests++;
    }
  }
  for (const [file, { tests, time }] of files) yield `${file}: ${tests} in ${(time / 1000).toFixed(1)} s\n`;
  yield `${passed} passed, ${failed} failed\n`;
};
