/*
 * Tests wait for events, never for time. These limits only turn a hang into a failure, so they are far above what a
 * busy machine needs.
 */

/** For one event, such as a rebuild or an element's appearance. */
const EVENT_LIMIT = 150_000;

/** For a whole process, or a test of many steps. */
const RUN_LIMIT = 900_000;

/** Settles as `promise` does, or fails after `EVENT_LIMIT` with the message that `describe()` gives. */
function eventually(promise, describe) {
  let timer;
  const limit = new Promise((_, reject) => (timer = setTimeout(() => reject(new Error(describe())), EVENT_LIMIT)));
  return Promise.race([promise, limit]).finally(() => clearTimeout(timer));
}

module.exports = { EVENT_LIMIT, eventually, RUN_LIMIT };
