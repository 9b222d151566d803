const { cjs, pkg } = require('./files');

const RED = `export const color = 'red';`;
const PATHS = `{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }`;

module.exports = {
  '.cjs and .mts files': {
    'value.ts': `import a from './a.cjs'; import { b } from './b.mjs'; export const color = a.r + b;`,
    'a.cjs': `module.exports = { r: 'r' };`,
    'b.mts': `export const b: string = 'ed';`,
  },
  'an index file': { 'value/index.tsx': `export const color = 'red', icon = <svg />;` },
  'tsconfig paths': {
    'tsconfig.json': `{ // a comment\n "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }`,
    'value.ts': `export * from '@/ink';`,
    'lib/ink.ts': `export const color = 'red';`,
  },
  ...Object.fromEntries(
    Object.entries({
      'after a byte-order mark': { 'tsconfig.json': `\uFEFF${PATHS}` },
      'in a reference': { 'tsconfig.json': `{ "files": [], "references": [{ "path": "./a.json" }] }`, 'a.json': PATHS },
      'in a list of bases': { 'tsconfig.json': `{ "extends": ["./a.json", "./b"] }`, 'a.json': '{}', 'b.json': PATHS },
    }).map(([form, files]) => [
      `tsconfig paths ${form}`,
      { ...files, 'value.ts': `export * from '@/ink';`, 'lib/ink.ts': RED },
    ]),
  ),
  ...Object.fromEntries(
    Object.entries({
      'is empty': '',
      'extends a missing file': `{ "extends": "./gone.json" }`,
      'gives only its types': `{ "compilerOptions": { "paths": { "acme": ["./acme.d.ts"] } } }`,
    }).map(([form, text]) => [
      `a package, under a tsconfig that ${form}`,
      { ...pkg({}, { 'index.js': RED }), 'tsconfig.json': text, 'acme.d.ts': `export declare const color: string;` },
    ]),
  ),
  'an alias from a tsconfig that is missing': {
    'tsconfig.json': `{ "extends": "./gone.json" }`,
    'value.ts': `export { color } from '@/ink';`,
    error: /tsconfig\.json: File '\.\/gone\.json' not found/,
  },
  'CommonJS that only mentions __esModule': {
    'value.ts': `import inks from './inks.cjs'; export const color = inks.ink;`,
    'inks.cjs': `/* No __esModule here. */ exports.default = {}; exports.ink = 'red';`,
  },
  'an oddly spaced star export, far down a large file': {
    'value.ts': `export * from './large';`,
    'large.ts': `export const a = '${'a'.repeat(1 << 16)}'; export\n* from './ink';`,
    'ink.ts': RED,
  },
  'exports conditions': pkg(
    { exports: { import: './i.mjs', require: './r.js' } },
    { 'i.mjs': `export const color = 'red';` },
  ),
  "one member of a package's table of imports, with another that won't parse": pkg(
    {},
    {
      'index.js': `import { table } from './table.js'; export const color = table.ink();`,
      'table.js': `import { ink } from './ink.js'; import { other } from './other.js'; export const table = { ink, other };`,
      'ink.js': `export function ink() { return 'red'; }`,
      'other.js': `export const = ;`,
    },
  ),
  ...Object.fromEntries(
    ['table.viaThis()', 'Object.values(table)[1]', "table['sha' + 'de']", 'table.valueOf().shade'].map(expression => [
      `a package's table of imports, read as ${expression}`,
      pkg(
        {},
        {
          'index.js': `import { table } from './table.js'; export const color = ${expression};`,
          'table.js': `import { viaThis, shade } from './ink.js'; export const table = { viaThis, shade };`,
          'ink.js': `export function viaThis() { return this.shade; } export const shade = 'red';`,
        },
      ),
    ]),
  ),
  'a UMD package': pkg(
    {},
    {
      'index.js': `(function (root, make) { if (typeof define === 'function' && define.amd) define(make);
      else if (typeof exports === 'object') module.exports = make(); else root.acme = make();
    })(typeof self !== 'undefined' ? self : this, function () { return { color: 'red' }; });`,
    },
  ),
  'a package that picks a build by the mode': pkg(
    {},
    {
      'index.js': `if (process.env.NODE_ENV === 'production') module.exports = require('./a'); else module.exports = require('./a');`,
      'a.js': `exports.color = 'red';`,
    },
  ),
  'node: built-ins': `import path from 'node:path'; import { format } from 'util'; export const color = format('%s', path.basename('/a/red'));`,
  'a file read with node:fs': {
    'value.ts': `import fs from 'node:fs'; export const color = fs.readFileSync(new URL('./ink.txt', import.meta.url), 'utf8');`,
    'ink.txt': 'red',
  },
  'a cycle through a barrel': {
    'value.ts': `export * from './theme'; export * from './palette'; export * from './entry';`,
    'theme.ts': `import { base } from './palette'; import * as all from './value'; export const color = base, later = () => all.base;`,
    'palette.ts': `export const base = 'red';`,
  },
  'namespace objects': {
    'value.ts': `import { inks } from './b'; export const color = Object.values({ ...inks }).join('') + inks['d'].slice(1);`,
    'b.ts': `export * as inks from './c';`,
    'c.ts': `export const e = 'ed', d = 'r'; export type T = 1;`,
  },
  'default interop': {
    'value.ts': `import a from './a'; import b from './b'; import * as c from './b'; import d = require('./b'); export const color = a + b() + c.default.d + d.none;`,
    'a.js': `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'r';`,
    'b.js': `module.exports = () => 'e'; module.exports.d = 'd'; module.exports.none = '';`,
  },
  'export =': { 'value.ts': `const all = { color: 'red' }; export = all;` },
  'CommonJS beside browser code': cjs(`exports.wide = window.innerWidth; exports.color = 'red'; document.title = 'x';`),
  'an exports object with a browser value': cjs(
    `const wide = window.innerWidth; module.exports = { wide, color: 'red' };`,
  ),
  'exports filled in a loop': cjs(`['color'].forEach(function (name) { exports[name] = 'red'; });`),
  'an alias of exports': cjs(`var api = (module.exports = {}); api.color = 'red';`),
  'Object.assign on exports': cjs(`Object.assign(exports, { color: 'red' });`),
  'top-level this': cjs(`this.color = 'red';`),
  'a computed require': { ...cjs(`exports.color = require('./' + 'ink').ink;`), 'ink.js': `exports.ink = 'red';` },
  'a require of an ES module': {
    ...cjs(`exports.color = require('./ink').default;`),
    'ink.js': `export default 'red';`,
  },
  'unneeded import.meta, import() and await': `const url = import.meta.url, late = await import('./nowhere'); export const color = 'red', load = () => import('./nowhere');`,
  'a needed await': {
    'value.ts': `export const color = await Promise.resolve('red');`,
    error: /value\.ts:1:22 .*top-level await/,
  },
  'a misspelt export': {
    'value.ts': `export const colour = 'red';`,
    error: /`color`, which '\.\/value' does not export/,
  },
  'a missing module': {
    'value.ts': `export { color } from './gone';`,
    error: /value\.ts:1:23 imports '\.\/gone', which can't be found/,
  },
  'a CSS module': {
    'value.ts': `import s from './a.css'; export const color = s.ink;`,
    'a.css': '',
    error: /another loader/,
  },
  ...Object.fromEntries(
    [
      `exports.get = function () { return this['ink']; };`,
      `exports.get = function () { const { ink } = this; return ink; };`,
      `function get() { return this.ink; } exports.get = get;`,
    ].map(method => [
      `an export that reads another, as ${method}`,
      { ...cjs(`const b = require('./b'); exports.color = b.get();`), 'b.js': `exports.ink = 'red'; ${method}` },
    ]),
  ),
  "a namespace as its function's `this`": {
    'value.ts': `import * as b from './b'; export const color = b.get();`,
    'b.js': `export var ink = 'red'; export function get() { return this.ink; }`,
  },
  "a package's table with a function that is replaced": pkg(
    {},
    {
      'index.js': `import { get, ink } from './ink.js'; const table = { get, ink }; export const color = table.get();`,
      'ink.js': `export const ink = 'red'; export function get() {} get = function () { return this.ink; };`,
    },
  ),
  "lodash's look at its host": {
    'value.ts': `import { kebabCase, merge } from 'lodash'; export const color = kebabCase(merge({}, { ink: 'Red' }).ink);`,
    'node_modules/lodash/index.js': `var nativeNow = Date.now, stamp = nativeNow(), timer = globalThis.setTimeout;
      module.exports = { stamp: [stamp, timer].length, merge: Object.assign, kebabCase: text => text.toLowerCase() };
      if (!stamp || timer) module.exports = {};`,
  },
};
