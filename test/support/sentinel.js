const { EventEmitter, on } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { eventually } = require('./patience');

const RETRY_TIME = 500;

/**
 * A file for a watcher to watch beside a project's own. A watcher that is still scanning can take an edit for the
 * state that it started from, so a test edits nothing until the watcher has noticed this file.
 */
function sentinelIn(folder) {
  const file = path.join(folder, '.sentinel');
  const past = new Date(Date.now() - 60_000);
  fs.writeFileSync(file, '');
  for (const changed of [file, folder]) fs.utimesSync(changed, past, past);

  let timer;
  let isNoticed = false;
  const touch = () => fs.writeFileSync(file, `${Date.now()}`);
  return {
    file,
    /** The watcher calls this with each path that has changed. */
    notice(changed) {
      if (changed !== file || !timer) return;
      isNoticed = true;
      clearInterval(timer);
    },
    /** Touches the file until the watcher notices, and takes builds from `next` until one has ended since. */
    async answered(next) {
      timer = setInterval(touch, RETRY_TIME);
      touch();
      try {
        while (!isNoticed) await next();
      } finally {
        clearInterval(timer);
      }
    },
  };
}

/** One edit can start several builds, the first of them before the file's own event has arrived. */
async function nextDifferent(next, before) {
  const outcome = ({ css, errors }) => JSON.stringify([css, errors]);
  let after;
  do after = await next();
  while (outcome(after) === outcome(before));
  return after;
}

/** A watcher emits `built` with each result, or `error`, on `builds`. `next()` gives the results in turn. */
function buildQueue() {
  const builds = new EventEmitter();
  const queue = on(builds, 'built');
  const next = async () => (await eventually(queue.next(), () => 'The watcher never built again.')).value[0];
  return { builds, next };
}

/** For a watcher of Rollup's kind: what `result(error)` gives before and after `edit()`. Closes the watcher. */
async function aroundEdit(watcher, sentinel, result, edit) {
  const { builds, next } = buildQueue();
  watcher.on('event', ({ code, error }) => /^(BUNDLE_END|ERROR)$/.test(code) && builds.emit('built', result(error)));
  try {
    const before = await next();
    await sentinel.answered(next);
    edit();
    return [before, await nextDifferent(next, before)];
  } finally {
    await watcher.close();
  }
}

module.exports = { aroundEdit, buildQueue, nextDifferent, sentinelIn };
