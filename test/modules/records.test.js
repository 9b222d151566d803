const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { recordOf, tokensOf } = require('../../dist/src/modules');
const { prepend } = require('../../dist/src/plugins/shared/add-code');
const { root } = require('../support/scratch');
const { asReading, babelReading } = require('./babel-reading');

function assertAsBabel(file, text) {
  const record = recordOf({ file, text });
  assert.ok(tokensOf(file, text), `The lexer gives up on ${file}.`);
  assert.deepEqual({ file, ...asReading(record) }, { file, ...babelReading(file, text) });
  return record;
}

test('the index reads every script of the Fluent packages as Babel does', () => {
  const installed = path.join(root, 'node_modules/@fluentui');
  const scripts = fs.readdirSync(installed, { recursive: true }).filter(name => /\.[cm]?js$/.test(name));
  assert.ok(scripts.length > 20_000, `${scripts.length} scripts`);
  for (const name of scripts) assertAsBabel(name, fs.readFileSync(path.join(installed, name), 'utf8'));
});

/** Each has text that only looks like code, or hides a bracket. */
const HARD_TO_LEX = {
  'a.js': [
    'function f(a) { if (a) /}/.test(a); return a / 2 / 1; }',
    'function f(a) { return /[/}]`/g.test(a) ? a++ / 2 : a.return / 3; }',
    'function f(a) { return `}${`${{ b: "}" }.b}`}\\`$ {`; }',
    "function f() { /* } */ // }\n return '\\'}' + \"\\\n}\"; }",
    "const f = () => <p title='}' {...{ a: 1 }}>It's http://x.y {/* } */}<b /><></></p>;",
    'function f(a, b) { return a < b && b > a && a << 2; }',
    'class A { #a = 1; static { this.b = { c: 1 }; } }',
    'function lazy() { return import(/* chunk */ "./lazy"); }',
    'const f = () => <a onClick={() => require // now\n ("./click")} />;',
  ],
  'a.tsx': [
    'const f = <T,>(a: T): { b: T } => { return { b: a }; };',
    'const f = <T extends object>(a: T) => { return <i>{a}</i>; };',
    'function f(g: <T>(a: T) => void, a?: number) { return a! / 2 + useState<string>().length / 1; }',
    'const f = () => <List<Row> rows={[]} />;',
    'export enum Size { Small } export namespace Kit { export const a = 1; } export interface Props { a: 1 }',
  ],
  'a.ts': ['function f(a: unknown) { return <string>a + "}"; }'],
};

for (const [file, texts] of Object.entries(HARD_TO_LEX)) {
  for (const code of texts) {
    test(`the index reads the statements around ${JSON.stringify(code)}`, () => {
      const text = `import { a as b } from './a';\n${code}\nexport { c, /* d, */ e as f2 } from './c';\nexport const { g, h: [i] } = b;`;
      assert.equal(assertAsBabel(file, text).imports.length, 2);
    });
  }
}

for (const [head, tail] of [
  ["// Copyright\r\n'use client';", '\r\nimport "a";'],
  ['\uFEFF#!/usr/bin/env node\r\n', 'run();'],
  ['/* a */ "use strict" /* b */ ;\r\'use client\'', '\u2028run()'],
  ["'use client'", '\n// note\nimport "a"'],
  ["'use cache: private';", 'run();'],
  ['', "'use client'\n  .length;"],
  ['', "// 'use client';\nrun();"],
]) {
  test(`code is put in between ${JSON.stringify(head)} and ${JSON.stringify(tail)}`, () =>
    assert.equal(prepend({ file: 'a.js', text: head + tail }, 'first();').text, `${head};first();${tail}`));
}

test('an import is put in with the syntax that the script has, whatever its comments and strings say', () => {
  const added = text => prepend({ file: 'a.js', text }, { request: 'x' }).text.replace(text, '');
  assert.equal(added('/*\nimport a from "a";\n*/ module.exports = 1;'), ';require("x");');
  assert.equal(added('const b = require("b"); /* c */ export /* d */ { b };'), ';import "x";');
});
