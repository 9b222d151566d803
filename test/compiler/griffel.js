// Runs burin and @griffel/core on the same input, with both results in the same shape.
const assert = require('node:assert/strict');
const core = require('@griffel/core');
const { compileReset, compileSlots, compileStatic, toBuckets } = require('../../dist/src/compiler');

const failOnProblem = problem => assert.fail(`unexpected ${problem.code} at ${problem.path.join(' > ')}`);
const withDefaults = options => ({ salt: '', report: failOnProblem, ...options });

const burin = {
  slots(styles, options) {
    const { slots, rules } = compileSlots(styles, withDefaults(options));
    return { slots, buckets: toBuckets(rules) };
  },
  reset(style, options) {
    const { ltr, rtl, rules } = compileReset(style, withDefaults(options));
    const { r = [], s = [] } = toBuckets(rules);
    return { ltr, rtl, r, s };
  },
  static: (styles, options) => compileStatic(styles, withDefaults(options)).rules.map(rule => rule.css),
};

const unique = (entries = []) => [...new Map(entries.map(entry => [JSON.stringify(entry), entry])).values()];

const griffel = {
  slots(styles, options) {
    const [slots, buckets] = core.resolveStyleRulesForSlots(styles, options?.salt);
    const filled = Object.entries(buckets).filter(([, entries]) => entries.length > 0);
    return { slots, buckets: Object.fromEntries(filled.map(([name, entries]) => [name, unique(entries)])) };
  },
  reset(style, options) {
    const [ltr, rtl, rules] = core.resolveResetStyleRules(style, options?.salt);
    const { r, s } = Array.isArray(rules) ? { r: rules } : rules;
    return { ltr, rtl, r: unique(r), s: unique(s) };
  },
  static: styles => unique(core.resolveStaticStyleRules([styles].flat()).filter(Boolean)),
};

/** Compares as text, because the order of keys is part of the format. */
function assertSameAsGriffel(kind, input, options) {
  const [actual, expected] = [burin, griffel].map(compiler => JSON.stringify(compiler[kind](input, options), null, 1));
  assert.equal(actual, expected);
}

module.exports = { assertSameAsGriffel, burin, griffel };
