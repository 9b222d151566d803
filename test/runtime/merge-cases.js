// Throws if burin's mergeClasses and Griffel's choose different classes. Both read NODE_ENV, so each mode needs a
// process of its own.
const assert = require('node:assert/strict');
const griffel = require('@griffel/core');
const burin = require('burin');
const fc = require('fast-check');
const { runs } = require('../support/property');

const LIBRARIES = { burin, griffel };
const library = fc.constantFrom('burin', 'griffel');
const values = (...choices) => fc.constantFrom(...choices, burin.RESET);
const declarations = {
  color: values('red', 'blue', ['red', 'var(--brand)']),
  padding: values('1px', '1px 2px 3px 4px'),
  paddingLeft: values('1px', '2px'),
  paddingRight: values('1px', '2px'),
  float: values('left', 'right'),
  '--brand': values('red', 'blue'),
};
const optional = keys => fc.record(keys, { requiredKeys: [], noNullPrototype: true });
const flat = optional(declarations);
const style = optional({ ...declarations, ':hover': flat, '@media (min-width: 1px)': flat });

const { merge } = fc.letrec(tie => ({
  merge: fc.record({ library, parts: fc.array(tie('part'), { maxLength: 5 }) }),
  part: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: fc.record({ library, style, prefix: fc.constantFrom('', 'card ') }), weight: 4 },
    { arbitrary: fc.record({ plain: fc.constantFrom('a', 'b c', '', false, undefined, null) }), weight: 1 },
    { arbitrary: tie('merge'), weight: 1 },
  ),
}));

/** `pick` gives the library for each step: `slots` for makeStyles, `merges` for mergeClasses. */
function evaluate(node, dir, pick) {
  if (node.parts) {
    const { mergeClasses } = LIBRARIES[pick.merges ?? node.library];
    return mergeClasses(...node.parts.map(part => evaluate(part, dir, pick)));
  }
  if (!node.style) return node.plain;
  const { makeStyles, createDOMRenderer } = LIBRARIES[pick.slots ?? node.library];
  return node.prefix + makeStyles({ root: node.style })({ dir, renderer: createDOMRenderer() }).root;
}

const classesOf = text => text.split(' ').filter(name => name && !name.startsWith('___'));

function check(pick) {
  const property = fc.property(merge, fc.constantFrom('ltr', 'rtl'), (tree, dir) => {
    const actual = classesOf(evaluate(tree, dir, pick));
    assert.deepEqual(actual, classesOf(evaluate(tree, dir, { slots: 'griffel', merges: 'griffel' })));
  });
  fc.assert(property, runs(150));
}

check(JSON.parse(process.argv[2]));
