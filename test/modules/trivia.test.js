const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { parse } = require('@babel/parser');
const fc = require('fast-check');
const { Builder } = require('../../dist/src/builder');
const { readCases } = require('../support/cases');
const { onDisk, styleFile } = require('../support/project');
const { runs } = require('../support/property');
const { writeFiles } = require('../support/scratch');

const IN_LINE = [' ', '\t  ', '\u00a0', '/**/', ' /* } " ` from */ ', "/* import { a } from 'a'; */"];
const WITH_BREAK = ['\r\n', '\n    ', " // it's export * from './x' {\r\n", '/*\r\n * )\r\n */'];

/** A line break after these tokens, or before those, would end the statement or be an error. */
const KEEPS_NEXT =
  /^(return|throw|yield|break|continue|async|type|declare|namespace|module|abstract|interface|accessor|readonly|static|public|private|protected|override|using|let|asserts|get|set)$/;
const KEEPS_PREVIOUS = /^(=>|\+\+|--|!|as|satisfies|is|\[|<|extends|assert|with)$/;

/** The text with trivia between its tokens. `choose` picks from a list. */
function withTrivia(file, text, choose) {
  const plugins = [/\.[cm]?tsx?$/.test(file) ? 'typescript' : 'flow', ...(/\.[cm]?ts$/.test(file) ? [] : ['jsx'])];
  const options = { sourceType: 'unambiguous', tokens: true, plugins: [...plugins, 'decorators-legacy'] };
  const { tokens } = parse(text, options);
  const textOf = ({ start, end }) => text.slice(start, end);
  const isText = ({ type }) => type.label === 'template' || type.label === 'jsxText';
  let [output, at] = ['', 0];
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    // A comment belongs to the token after it, `>>` is split in types, and a tag's `<` and `/` stay together.
    const isFixed =
      !previous ||
      typeof previous.type === 'string' ||
      [previous, token].some(item => isText(item) || /^jsxTag/.test(item.type.label)) ||
      (textOf(previous) === '>' && /^[>=]/.test(textOf(token))) ||
      /^[#@]$/.test(textOf(previous));
    if (isFixed) continue;
    const mayBreak = !KEEPS_NEXT.test(textOf(previous)) && !KEEPS_PREVIOUS.test(textOf(token));
    output += `${text.slice(at, token.start)} ${choose(mayBreak ? [...IN_LINE, ...WITH_BREAK] : IN_LINE)}`;
    at = token.start;
  }
  return output + text.slice(at);
}

/** The rules of all that the entry leads to, and the codes of the entry's messages. */
async function outcomeOf(folder, { options, define }) {
  const builder = new Builder({ define, ...options, cache: false }, { root: folder });
  const entry = path.join(
    folder,
    fs.readdirSync(folder).find(name => name.startsWith('entry.')),
  );
  const walk = builder.walk({ extract: true }, { lookUp: builder.resolveAlone }, request =>
    /^@?(griffel|fluentui|linaria|react|burin)/.test(request),
  );
  const { sheet } = await builder.sheet(await walk.from([entry]));
  const { diagnostics } = builder.compileSync({ file: entry, text: fs.readFileSync(entry, 'utf8') }, { extract: true });
  return { css: sheet.css, codes: diagnostics.map(({ code }) => code) };
}

const THROUGH_BARRELS = {
  name: 're-exports',
  expected: {},
  files: {
    'entry.jsx': `'use client';
      import { sheet, ink } from './ui'; import * as ui from './ui'; const kit = require('./ui/kit');
      export const useA = sheet({ a: { color: ink } });
      export const classes = ui.sheet({ a: { top: 1 } });
      export function Card() { const useB = kit.sheet({ b: { top: 2 } }); return <p>{import('./lazy')}</p>; }`,
    'lazy.js': styleFile('top: 3'),
    'ui/index.js': "export * from './ink'; export * from './kit';",
    'ui/ink.js': "export const ink = 'peru';",
    'ui/kit.js': "import * as griffel from '@griffel/react'; export const sheet = griffel.makeStyles;",
  },
};

for (const { name, files, expected } of [THROUGH_BARRELS, ...readCases().filter(({ expected }) => !expected.error)]) {
  test(`comments, CRLF and odd spacing between its tokens leave the rules of ${name} as they are`, async () => {
    const folder = onDisk(files);
    const plain = await outcomeOf(folder, expected);
    if (expected.declarations && !expected.resolve && !expected.leftCalls) assert.notEqual(plain.css, '');
    const scripts = Object.keys(files).filter(file => /\.[cm]?[jt]sx?$/.test(file));
    const property = fc.asyncProperty(fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))), async numbers => {
      const choose = list => list[numbers.next().value % list.length];
      const changed = Object.fromEntries(scripts.map(file => [file, withTrivia(file, `${files[file]}`, choose)]));
      writeFiles(folder, changed);
      assert.deepEqual(await outcomeOf(folder, expected), plain);
    });
    await fc.assert(property, runs(4));
  });
}

test('the fixture of re-exports has all of its rules', async () => {
  const { css, codes } = await outcomeOf(onDisk(THROUGH_BARRELS.files), {});
  assert.deepEqual([css.match(/(?<=\{)[^;}]+/g).sort(), codes], [['color:peru', 'top:1', 'top:2', 'top:3'], []]);
});
