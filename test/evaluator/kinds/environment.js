module.exports = {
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
