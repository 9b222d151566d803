// Each kind of code, as the files beside a style that reads `color` from './value'. Unless `error` says otherwise the
// colour must be red, with no warning but `warning`. A string is the text of value.ts.
const cjs = text => ({ 'value.js': text });
const pkg = (manifest, files) => ({
  'value.ts': `export { color } from 'acme';`,
  'node_modules/acme/package.json': JSON.stringify({ name: 'acme', ...manifest }),
  ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`node_modules/acme/${name}`, text])),
});

const modules = {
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
};

const language = {
  'merged enums and namespaces': `enum A { R = 'r' } enum A { E = 'e' } namespace N { export const d = 'd'; export namespace M { export const x = d; } } export const color = A.R + A.E + N.M.x;`,
  'an enum in a function': `function f() { const enum A { R = 'red' } return A.R; } export const color = f();`,
  'parameter properties and modifiers': `abstract class A<T> { abstract x: T; constructor(protected readonly ink: string) {} } class B extends A<1> implements I { declare x: 1; override toString(): string { return this.ink; } } interface I {} export const color = String(new B('red'));`,
  'static blocks': `class A { static #ink: string; static { A.#ink = 'red'; } static get ink() { return A.#ink; } } export const color = A.ink;`,
  'standard decorators': `const red = (_: unknown, c: any) => () => c.kind === 'field' && 'red'; class A { @red ink = 'blue'; } export const color = new A().ink;`,
  'legacy decorators': {
    'tsconfig.json': `{ "compilerOptions": { "experimentalDecorators": true } }`,
    'value.ts': `const red = (target: any) => { target.ink = 'red'; }; @red export class A {} export const color = (A as any).ink;`,
  },
  'casts, generics and overloads': `function id<T>(x: T): T; function id(this: void, x?: any): any { type U = 1; let y!: U; return x!; } const f = <T,>(a: T,\n): \n T => a; export const color = <string>(id<string>('r') as unknown as string) + f((('e') satisfies string)) + (1 as number, 'd');`,
  'type imports without `type`': {
    'value.ts': `import { Ink } from './types'; export { Ink }; export const color: Ink = 'red';`,
    'types.d.ts': `export type Ink = string;`,
  },
  destructuring: `const { a: [color = 'red'] = [], ...rest } = { b: 1 } as any; export { color };`,
  getters: `const theme = { base: 'red', get ink() { return this.base; }, get wide() { return window.innerWidth; } }; export const color = theme.ink;`,
  'down-levelled output':
    cjs(`"use strict"; var __assign = (this && this.__assign) || function () { __assign = Object.assign; return __assign.apply(this, arguments); };
    Object.defineProperty(exports, "__esModule", { value: true }); exports.color = exports.Ink = void 0;
    var Ink; (function (Ink) { Ink["Red"] = "red"; })(Ink || (exports.Ink = Ink = {})); exports.color = __assign({}, Ink).Red;`),
  'a default export without a name': {
    'value.ts': `import f from './f'; import C from './c'; export const color = f() + C.x;`,
    'f.ts': `export default function () { return 're'; }`,
    'c.ts': `export default class { static x = 'd'; }`,
  },
  'tagged templates and labels': `const t = (s: any, ...v: any[]) => s[0] + v[0]; let color = ''; outer: for (;;) { do color = t\`r\${'ed'}\`; while (0); break outer; } export { color };`,
  'constants of an enclosing function': {
    'entry.ts': `IMPORT; export function make(unused) { const base = { color: 'blue' }; base.color = 'red'; const wide = window.innerWidth; return makeStyles({ root: base }); }`,
  },
  'a local that depends on an argument': {
    'entry.ts': `IMPORT; export function make(on) { let color = 'red'; if (on) color = 'blue'; return makeStyles({ root: { color } }); }`,
    error: /reads `on`/,
  },
  'a loop variable': {
    'entry.ts': `IMPORT; for (const color of ['red', 'blue']) makeStyles({ root: { color } });`,
    error: /reads `color`, which can differ/,
  },
  'a variable written between calls': {
    'entry.ts': `IMPORT; let color = 'red'; const make = () => makeStyles({ root: { color } }); make(); color = 'blue'; make();`,
    error: /may change a value/,
  },
  'a variable written after the call': {
    'entry.ts': `IMPORT; let color = 'red'; export const a = makeStyles({ root: { color } }); color = 'blue';`,
  },
  '`this` in a class': {
    'entry.ts': `IMPORT; export class A { ink = 'red'; use = makeStyles({ root: { color: this.ink } }); }`,
    error: /reads `this`/,
  },
};

const writes = {
  'a write through an imported function': {
    'entry.ts': `IMPORT; import { theme } from './theme'; import { init } from './set-up'; init(); makeStyles({ root: { color: theme.ink } });`,
    'set-up.ts': `import { theme } from './theme'; export const init = () => { theme.ink = 'red'; };`,
    'theme.ts': `export const theme = { ink: 'blue' };`,
  },
  "a write by a package's own function": {
    ...pkg({}, { 'index.js': `export let color = 'blue'; export function set(ink) { color = ink; }` }),
    'value.ts': `import { set } from 'acme'; set('red'); export { color } from 'acme';`,
  },
  'a write by a package that is handed the value': {
    ...pkg({}, { 'index.js': `exports.fill = o => { o.ink = 'red'; };` }),
    'value.ts': `import { fill } from 'acme'; const o = { ink: 'blue' }; fill(o); export const color = o.ink;`,
  },
  'a global set by a bare import': {
    'value.ts': `import './set'; export const color = BRAND;`,
    'set.ts': `globalThis.BRAND = 'red';`,
  },
  'a browser value in the same object': `const theme = { ink: 'red', wide: window.innerWidth, server: typeof window === 'undefined' }; export const color = theme.ink;`,
  'a component beside the value': `import { forwardRef } from 'react'; const theme = { ink: 'red' }; export const A = forwardRef(() => document.f(theme)); A.displayName = 'A'; A.defaultProps = { theme }; console.log(theme); export const color = theme.ink;`,
  'browser code that is handed the value': {
    'value.ts': `const theme = { ink: 'red' }; window.mount(theme); export const color = theme.ink;`,
    warning: /was skipped[^]*value\.ts:1:31 reads `window`/,
  },
  'async browser code that is handed the value': {
    'value.ts': `const theme = { ink: 'red' }; (async () => { await document.f(theme); })(); export const color = theme.ink;`,
    warning: /reads `document`/,
  },
  'a write that needs a browser': {
    'value.ts': `export let color = 'red'; if (matchMedia('print').matches) color = 'blue';`,
    warning: /was skipped/,
  },
};

const environment = {
  'typeof window': {
    'value.ts': `export const color = typeof window === 'undefined' ? 'red' : 'blue';`,
    warning: /tests for `window`/,
  },
  'globalThis.document': {
    'value.ts': `export const color = globalThis.document ? 'blue' : 'red';`,
    warning: /tests for `document`/,
  },
  'a caught browser global': {
    'value.ts': `const f = () => { try { return localStorage.ink; } catch { return 'red'; } }; export const color = f();`,
    warning: /`localStorage`/,
  },
  Date: { 'value.ts': `export const color = new Date().getFullYear() > 0 ? 'red' : '';`, warning: /uses `Date`/ },
  'a fixed date': `export const color = new Date(0).getUTCFullYear() === 1970 ? 'red' : '';`,
  'Math.random': { 'value.ts': `export const color = Math.random() < 2 ? 'red' : '';`, warning: /uses `Math.random`/ },
  'an unneeded Math.random': `export const id = Math.random(), color = 'red';`,
  'the define option': {
    'value.ts': `const { B } = process.env; export const color = __A__ + B + import.meta.env.C;`,
    options: { define: { __A__: '"r"', 'process.env.B': 'e', 'import.meta.env': { C: 'd' } } },
  },
  'an undefined global': {
    'value.ts': `export const color = __INK__;`,
    error: /`__INK__`, which is not defined[^]*`define`/,
  },
  'an exception': {
    'value.ts': `const f = (o: any) => o.a.b;\nexport const color = f({});`,
    error: /entry\.ts:1:\d+: `color`[^]*value\.ts:1:\d+ throws TypeError/,
  },
  'a misspelt token in a mixin': {
    'entry.ts': `IMPORT; import { mixin } from './value'; makeStyles({ root: { color: 'red', ...mixin() } });`,
    'value.ts': `const t = {} as any; export const mixin = () => ({ top: t.nope });`,
    warning: /`top` is undefined[^]*t\.nope/,
  },
  'a misspelt token in a template': {
    'entry.ts': 'IMPORT; const t = {}; makeStyles({ root: { color: "red", border: `1px solid ${t.nope}` } });',
    warning: /"undefined" in its value/,
  },
  'an undefined that is meant': {
    'entry.ts': `IMPORT; const t = {}; makeStyles({ root: { color: 'red', top: undefined, left: t.a ?? undefined, right: t.b ? 1 : undefined } });`,
  },
};

module.exports = { modules, language, writes, environment };
