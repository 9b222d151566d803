const { test } = require('node:test');
const { caseTests } = require('../support/cases');

for (const args of caseTests('esbuild')) test(...args);
