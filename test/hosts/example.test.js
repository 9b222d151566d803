const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { test } = require('node:test');
const { readFiles } = require('../support/project');
const { root, scratch } = require('../support/scratch');

test('the demo builds the example, and says what it compiled and how to open it', () => {
  const output = scratch();
  const demo = path.join(root, 'examples/fluent-app/demo.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [demo, output], { encoding: 'utf8' });
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  assert.match(stdout, /app\.styles\.ts: 2 style calls/);
  assert.match(stdout, /job-card\.tsx: 2 style calls/);
  assert.match(stdout, /file:\/\/.*index\.html/);

  const files = readFiles(output);
  assert.match(String(files['index.html']), /src="?main\.js/);
  assert.ok(String(files['main.js']).includes('{max-width:880px;}'));
  assert.equal(Object.keys(files).filter(name => name.endsWith('.svg')).length, 1);
});
