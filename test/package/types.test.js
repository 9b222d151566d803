const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const ts = require('typescript');

const folder = path.join(__dirname, '../../fixtures/types');
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => ({ strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, types: [] }),
  getScriptFileNames: () => ts.sys.readDirectory(folder, ['.ts']),
  getScriptVersion: () => '1',
  getScriptSnapshot: file =>
    ts.sys.fileExists(file) ? ts.ScriptSnapshot.fromString(ts.sys.readFile(file)) : undefined,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

function errorsIn(name) {
  return service.getSemanticDiagnostics(path.join(folder, name)).map(({ file, start, messageText }) => {
    const { line } = file.getLineAndCharacterOfPosition(start);
    return `${name}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}

function completionsAfter(marker) {
  const file = path.join(folder, 'completion.ts');
  const position = ts.sys.readFile(file).indexOf(marker) + marker.length;
  return service.getCompletionsAtPosition(file, position, {}).entries.map(entry => entry.name);
}

test('fallbacks, keyframes, RESET, custom properties, nesting and computed keys type-check', () => {
  assert.deepEqual(errorsIn('accepted.ts'), []);
});

test('values typed for Griffel and Fluent’s mixins type-check', () => {
  assert.deepEqual(errorsIn('griffel.ts'), []);
});

test('an unknown slot, a function value and a refused shorthand are type errors', () => {
  assert.deepEqual(errorsIn('refused.ts'), []);
});

test('styled checks props, `as` and refs, and css its interpolations', () => {
  assert.deepEqual(errorsIn('tags.ts'), []);
});

test('the functions with no hook take what they should, and refuse each kind of mistake', () => {
  assert.deepEqual(errorsIn('hookless.ts'), []);
});

test('properties complete in a slot and under a selector', () => {
  for (const marker of ['/*slot*/', '/*nested*/']) {
    assert.ok(completionsAfter(marker).includes('backgroundColor'), marker);
  }
});

test('slots complete on the classes', () => {
  assert.deepEqual(completionsAfter('/*classes*/').sort(), ['icon', 'root']);
});
