const { cjs } = require('./files');

module.exports = {
  'legacy decorators, chosen by the package that a referenced tsconfig extends': {
    'tsconfig.json': `{ "files": [], "references": [{ "path": "./app.json" }] }`,
    'app.json': `{ "extends": "base/a.json" }`,
    'node_modules/base/a.json': `{ "compilerOptions": { "experimentalDecorators": true } }`,
    'value.ts': `export let color = 'blue'; const mark = (_: any, key: any) => { color = key; }; class C { @mark red() {} }`,
  },
  'merged enums and namespaces': `enum A { R = 'r' } enum A { E = 'e' } namespace N { export const d = 'd'; export namespace M { export const x = d; } } export const color = A.R + A.E + N.M.x;`,
  'a member of another declaration of one enum or namespace, named bare': `const r = 'x', e = 'x', d = 'd';
    enum A { r = 'r' } enum A { first = r } namespace N { export const e = 'e'; const d = 'x'; }
    namespace N { export const rest = { e }.e + (e => e)(d); } export const color = A.first + N.rest;`,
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
  'parameter decorators': {
    'tsconfig.json': `{ "compilerOptions": { "experimentalDecorators": true } }`,
    'value.ts': `let color = ''; const add = (text: string) => (_: unknown, key: unknown, index: number) => { color += text[index]; };
      class A { constructor(@add('d') private a: 1, @add('-e') b?: 1) {} m(x: 1, @add('-r') y = 1) {} } export { color };`,
  },
  '`this` in a plain call': `const ink = 'blue'; function get(this: any) { return this?.ink ?? 'red'; } export const color = get() + ink.slice(4);`,
  '`this` in a sloppy plain call': cjs(
    `function get() { return this; } exports.color = get() === globalThis ? 'red' : 'blue';`,
  ),
  '`new this` and `this` after no semicolon': `class A { ink = ''; static make() { return new this(); } set() { const ink = 'red'\n this.ink = ink\n return this; } } export const color = A.make().set().ink;`,
  structuredClone: `const o: any = { list: [], map: new Map([[1, {}]]) }; o.self = o; const c = structuredClone(o);
    export const color = c.constructor === Object && c.self.list instanceof Array && c.map.get(1) instanceof Object ? 'red' : 'blue';`,
};
