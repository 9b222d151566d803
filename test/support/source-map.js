const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');

function positionOf(text, code) {
  const lines = code.slice(0, code.indexOf(text)).split('\n');
  return { line: lines.length, column: lines.at(-1).length };
}

/** The `{ source, line, column }` that `map` gives for the first `text` in `code`. */
const originOf = (text, code, map) => originalPositionFor(new TraceMap(map), positionOf(text, code));

module.exports = { originOf, positionOf };
