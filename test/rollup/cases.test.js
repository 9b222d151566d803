const { test } = require('node:test');
const { caseTests } = require('../support/cases');

for (const args of caseTests('rollup')) test(...args);
for (const args of caseTests('rolldown')) test(...args);
