const assert = require('node:assert/strict');
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');

function positionOf(text, code) {
  assert.ok(code.includes(text), `No ${text} in:\n${code}`);
  const lines = code.slice(0, code.indexOf(text)).split('\n');
  return { line: lines.length, column: lines.at(-1).length };
}

/** The `{ source, line, column }` that `map` gives for the first `text` in `code`. */
const originOf = (text, code, map) => originalPositionFor(new TraceMap(map), positionOf(text, code));

/** Where a text in one of an output's files was written, as `path:line` in a project beside the output's folder. */
function originIn(files, name, text) {
  const found = originOf(text, files[name], files[`${name}.map`]);
  return `${found.source.replace(/^\.\.\/[^/]+\//, '')}:${found.line}`;
}

module.exports = { originIn, originOf, positionOf };
