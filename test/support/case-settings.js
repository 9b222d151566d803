const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { runBundle } = require('./run-bundle');

/* What the bundlers other than webpack make of a case, whose `resolve` and `define` are written for webpack. */

/** webpack reads each string inside an array or an object as code, and the others as text. */
function definedCode(value) {
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(definedCode)}]`;
  return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${definedCode(item)}`)}}`;
}

function caseSettings(folder, { resolve = {}, define = {} }) {
  const { alias = {}, conditionNames } = JSON.parse(JSON.stringify(resolve).replaceAll('<case>', folder));
  return {
    entry: path.join(folder, fs.readdirSync(folder).find(name => name.startsWith('entry.')) ?? 'entry.js'),
    alias,
    conditions: conditionNames,
    define: Object.fromEntries(Object.entries(define).map(([key, value]) => [key, definedCode(value)])),
  };
}

/** A host's result. `output` is `{ 'relative/path': contents }`, and is run if `main.js` is its only script. */
async function resultOf(output, { errors, warnings }, cssOf = css => css) {
  const files = Object.fromEntries(Object.entries(output).map(([name, text]) => [name, `${text}`]));
  const sheets = Object.keys(files).flatMap(name => (name.endsWith('.css') ? [cssOf(files[name])] : []));
  const scripts = Object.keys(files).filter(name => name.endsWith('.js'));
  const code = `var exports = {}, module = {};\n${files['main.js']}`;
  const ran =
    `${scripts}` === 'main.js' && !/^(import|export)\b/m.test(code)
      ? await runBundle(code)
      : { rules: [], leftCalls: [], wasRun: false };
  const plain = messages => messages.map(stripVTControlCharacters);
  return {
    ...ran,
    errors: plain(errors),
    warnings: plain(warnings),
    files,
    sheets,
    css: [...sheets, ...ran.rules].join('\n'),
  };
}

module.exports = { caseSettings, resultOf };
