const assert = require('node:assert/strict');

const tight = css => css.replace(/\s*([{}:;,>()])\s*/g, '$1').trim();
const listed = value => [value ?? []].flat();

/** Where a whole declaration starts in the CSS, or -1: `color:red` is not found in `border-color:red`. */
const indexOf = (css, declaration) =>
  declaration.startsWith('@')
    ? tight(css).indexOf(tight(declaration))
    : tight(css)
        .replace(/[{}]/g, ';')
        .indexOf(`;${tight(declaration)};`);

const holds = (message, parts) => listed(parts).every(part => message.includes(part));

function assertMessages(messages, parts, kind) {
  const matches = messages.some(message => holds(message, parts));
  assert.ok(matches, `No ${kind} holds ${JSON.stringify(parts)}. Got:\n${messages.join('\n\n')}`);
}

/** Checks a host's result against the keys that fixtures/cases/README.md describes. */
function assertResult(result, expected) {
  const { css, errors, warnings, sheets, leftCalls } = result;
  if (expected.warning) assertMessages(warnings, expected.warning, 'warning');
  if (expected.error) return assertMessages(errors, expected.error, 'error');
  assert.deepEqual(errors, []);
  assert.deepEqual(leftCalls, listed(expected.leftCalls), `Left for run time: [${leftCalls}]`);

  const { declarations, order, notInSameFile, contains, absent } = expected;
  for (const text of [declarations, order, notInSameFile].flatMap(listed)) {
    assert.ok(indexOf(css, text) >= 0, `No declaration ${text} in:\n${css}`);
  }
  for (const text of listed(contains)) assert.ok(tight(css).includes(tight(text)), `No ${text} in:\n${css}`);
  for (const text of listed(absent)) assert.ok(!tight(css).includes(tight(text)), `Unwanted ${text} in:\n${css}`);
  if (order) {
    const found = order.toSorted((a, b) => indexOf(css, a) - indexOf(css, b));
    assert.deepEqual(found, order);
  }
  if (notInSameFile) assert.notEqual(sheets.length, 0, 'No stylesheet was written.');
  for (const sheet of notInSameFile ? sheets : []) {
    assert.ok(notInSameFile.filter(text => indexOf(sheet, text) >= 0).length <= 1, `In one sheet:\n${sheet}`);
  }
}

module.exports = { assertResult, holds, listed };
