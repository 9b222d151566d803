const { test } = require('node:test');
const { caseTests } = require('../support/cases');

for (const args of caseTests('webpack')) test(...args);
for (const args of caseTests('preset+webpack')) test(...args);
