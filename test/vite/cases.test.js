const { test } = require('node:test');
const { caseTests } = require('../support/cases');

for (const args of caseTests('vite')) test(...args);
for (const args of caseTests('vite7')) test(...args);
