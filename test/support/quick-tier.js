// Loaded before each file of `npm run test:quick`. It shortens property tests, and makes a test in the wrong folder fail.
const Module = require('node:module');

process.env.PROPERTY_RUNS ||= '30';

const SLOW = /^(webpack|@rspack\/core|vite\d*|rollup|rolldown|burin\/vite|next|playwright-core)($|\/)/;
const { require: load } = Module.prototype;

Module.prototype.require = function (id) {
  if (SLOW.test(id)) throw new Error(`A quick test may not load ${id}. Move it to a folder such as test/hosts/.`);
  return load.call(this, id);
};
