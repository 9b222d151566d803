const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { Builder } = require('../../dist/src/builder');
const { transform } = require('../support/babel');
const { compiledCalls, uncompiledCalls } = require('../support/calls');
const { onDisk, styleFile } = require('../support/project');

const PRESET = require.resolve('burin/babel-preset');

const CARDS = {
  'entry.js': `import { css, makeStyles, styled } from 'burin/react';
import { Base, late } from './base.js';
const width = '7px';
export class Card {
  static red = makeStyles({ a: { color: 'red' } });
  blue() { return makeStyles({ a: { color: 'blue' } }); }
  static first = css\`top: 0;\`;
  second() { return css\`top: 1px;\`; }
}
export const box = css\`width: \${width}; .\${late} & { left: 0; }\`;
export const Wide = styled(Base)\`.\${box} { height: \${width}; } color: \${props => props.ink};\`;`,
  'base.js': `import { css, styled } from 'burin/react';
export class Early { static a = css\`top: 2px;\`; b() { return css\`top: 3px;\`; } }
export const Base = styled.div\`right: 0;\`;
export const late = Early.a;`,
};

function extract(folder, babelOptions) {
  const file = path.join(folder, 'entry.js');
  const input = { file, text: fs.readFileSync(file, 'utf8') };
  const result = new Builder({ babelOptions }, { root: folder }).compileSync(input, { extract: true });
  const rules = result.calls.flatMap(({ rules }) => rules.map(({ css }) => css));
  return { code: result.code, rules, messages: result.diagnostics.map(item => JSON.stringify(item)) };
}

const onProgram = change => babel => ({ visitor: { Program: ({ node }) => void change(node.body, babel) } });
const ENV = require.resolve('@babel/preset-env');
const REARRANGING = {
  'moves calls and lowers tags': { presets: [[ENV, { modules: false }]] },
  'also makes CommonJS': { presets: [[ENV, { modules: 'commonjs', loose: true }]] },
  'adds a call': {
    plugins: [
      onProgram((body, { template }) => body.splice(1, 0, template.statement.ast('const added = css`bottom: 0;`;'))),
    ],
  },
};

for (const [name, babelOptions] of Object.entries(REARRANGING)) {
  test(`each call keeps its own value when babelOptions ${name}`, () => {
    const folder = onDisk(CARDS);
    const plain = extract(folder, {});
    assert.deepEqual(plain.messages, []);
    assert.deepEqual(extract(folder, babelOptions), plain);
  });
}

test('a call that a plugin drops is left with a warning, and the next keeps its value', t => {
  const warn = t.mock.method(console, 'warn', () => {});
  const files = { 'entry.js': `${styleFile("color: 'red'")}export const b = makeStyles({ a: { color: 'blue' } });` };
  const babelOptions = { plugins: [onProgram(body => body.splice(1, 1))] };
  const { code } = transform(files, 'entry.js', { options: { babelOptions } });
  assert.deepEqual(uncompiledCalls(code)[0].args, [{ root: { color: 'red' } }]);
  assert.match(JSON.stringify(compiledCalls(code)), /color:blue/);
  assert.match(warn.mock.calls[0].arguments[0], /drops, copies or rewrites this call/);
});

const TYPESCRIPT = {
  'an enum': "enum Ink { A = 'red' } const ink = Ink.A;",
  'a dotted namespace': "namespace A.B { export const c = 'red'; } const ink = A.B.c;",
  'type arguments': "class Box<T> { v?: T } class Red extends Box<`${string}`> { v = 'red' } const ink = new Red().v;",
  'an import with attributes': "import data from './data.json' with { type: 'json' }; const { ink } = data;",
  'an exported alias': "namespace A { export const c = 'red'; } export import ink = A.c;",
  'a dynamic import and a BigInt': "const all = { load: () => import('./x'), ink: 1n ? 'red' : '' }, { ink } = all;",
  'a namespace import': "import * as all from 'burin'; const ink = 'red'; all.makeResetStyles<never>({ top: 0 });",
};

for (const [name, head] of Object.entries(TYPESCRIPT)) {
  test(`Babel 8 compiles ${name} as Babel 7 does`, async () => {
    const text = styleFile('color: ink, top: zero', `import { zero } from './zero'; ${head}`);
    const cwd = onDisk({ 'data.json': '{ "ink": "red" }', 'zero.ts': 'export const zero = 0;' });
    const presets = [[PRESET, { onUnknown: 'error' }]];
    const config = { cwd, filename: 'entry.ts', configFile: false, parserOpts: { plugins: ['typescript'] }, presets };
    const [seven, eight] = [require('@babel/core'), await import('babel8')].map(core =>
      core.transformSync(text, config),
    );
    assert.match(eight.code, /\{color:red;\}/);
    assert.deepEqual(compiledCalls(eight.code), compiledCalls(seven.code));
    assert.doesNotMatch(eight.code, /makeStyles/);
    assert.ok(eight.externalDependencies.has(path.join(cwd, 'zero.ts')));
  });
}

for (const name of ['babel-jest', '@babel/register']) {
  test(`${name} caches by a file's text, so calls that read more are left in silence`, t => {
    const warn = t.mock.method(console, 'warn', () => {});
    const files = {
      'entry.js': `${styleFile('color: ink', "import { ink } from './theme'; import { gap } from 'mapped';")}
        const own = '7px';
        export const useOwn = makeStyles({ a: { top: own } });
        export const useMapped = makeStyles({ a: { top: gap } });
        export const useShell = makeStyles({ a: { color: process.env.BRAND } });`,
      'theme.js': "export const ink = 'red';",
    };
    const { code } = transform(files, 'entry.js', { options: { onUnknown: 'error' }, config: { caller: { name } } });
    assert.deepEqual([uncompiledCalls(code).length, compiledCalls(code).length, warn.mock.callCount()], [3, 1, 0]);
    assert.match(code, /top:7px/);
  });
}

test('Flow is read in the style file and in what it imports', async () => {
  const files = {
    'theme.js': `// @flow
      import type { Ink } from './types'; import { typeof Other } from './types';
      export type Pair = {| ink: Ink |}; export opaque type Id = string; declare var absent: string;
      const same = <T>(value: T): T => { type Local = T; return (value: Local); };
      export const ink: Ink = same<string>('red');`,
    'plain.js': 'export function gap(size?: number): string { return `${size ?? 7}px`; }',
  };
  const head = "import { ink } from './theme'; import { gap } from './plain'; type A = string; const own: A = gap();";
  const config = { cwd: onDisk(files), filename: 'entry.js', parserOpts: { plugins: ['flow'] }, presets: [PRESET] };
  for (const core of [require('@babel/core'), await import('babel8')]) {
    const { code } = core.transformSync(styleFile('color: (ink: any), top: own', head), config);
    assert.match(code, /\{color:red;\}.*\{top:7px;\}/);
  }
});
