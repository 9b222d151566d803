const fs = require('node:fs');
const path = require('node:path');
const { readFiles } = require('./project');
const { root } = require('./scratch');

const cases = path.join(root, 'fixtures/cases');

function readCase(name) {
  const { 'expect.json': expectation, ...files } = readFiles(path.join(cases, name));
  const installed = Object.entries(files).map(([file, text]) => [file.replace(/^packages\//, 'node_modules/'), text]);
  return { name, files: Object.fromEntries(installed), expected: JSON.parse(expectation) };
}

/** The folders of fixtures/cases, each as a project's files and what is expected of it. */
const readCases = () =>
  fs.readdirSync(cases, { withFileTypes: true }).flatMap(entry => (entry.isDirectory() ? readCase(entry.name) : []));

function applyEdit(folder, { file, replace }) {
  const target = path.join(folder, file);
  fs.writeFileSync(target, fs.readFileSync(target, 'utf8').replace(...replace));
}

module.exports = { applyEdit, readCases };
