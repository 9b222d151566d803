const assert = require('node:assert/strict');
const { test } = require('node:test');
const { setImmediate } = require('node:timers/promises');
const { Pending, RetryQueue } = require('../../dist/src/modules/resolve/waiting');

test('tasks that need the same late answers start again only for the first of them', async () => {
  const queue = new RetryQueue();
  let [answers, starts] = [0, 0];
  const task = () => {
    starts++;
    if (answers < 5) throw new Pending(setImmediate().then(() => answers++));
  };
  await Promise.all(Array.from({ length: 100 }, () => queue.run(task)));
  assert.equal(starts, 105);
});

test('a task that fails, or whose answer waits for a later task, does not block that task', async () => {
  const queue = new RetryQueue();
  await assert.rejects(queue.run(() => assert.fail('first')));
  let later;
  const waiting = () => {
    if (!later) throw new Pending((later = queue.run(() => 'inner')));
    return 'outer';
  };
  assert.deepEqual([await queue.run(waiting), await later], ['outer', 'inner']);
});
