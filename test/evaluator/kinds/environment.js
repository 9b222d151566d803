const each = (table, make) => Object.fromEntries(table.map(make));
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';

const TESTS_FOR_NODE = [
  `typeof process === 'undefined'`,
  `typeof Buffer === 'undefined'`,
  `typeof global === 'object'`,
  `typeof require === 'function'`,
  `typeof module === 'undefined'`,
  `typeof __dirname === 'undefined'`,
  `!process.browser`,
  `!process.versions?.node`,
  `!('platform' in process)`,
  `!('process' in globalThis)`,
  `!globalThis.Buffer`,
  `!Object.hasOwn(globalThis, 'window')`,
  `Object.prototype.toString.call(process) !== '[object process]'`,
];

/** Each declares `s`, with a good member `ink` and a poisoned one, `wide`. */
const SETTINGS = [
  `const s = Object.freeze({ ink: 'red', wide: window.innerWidth });`,
  `const wide = window.innerWidth, s = Object.seal({ ink: 'red', wide } as const);`,
  `const measure = () => window.innerWidth, s = Object.freeze({ wide: measure(), ink: 'red' });`,
  `class s { static wide = window.innerWidth\n static ink = 'red' }`,
  `class s { private static readonly w: number = innerWidth; static wide = this.w / 2; static ink = 'red'; }`,
  `class A { wide = matchMedia('print').matches; ink = 'red'; } const s = new A();`,
  `class A { constructor() { this.wide = window.innerWidth; this.ink = 'red'; } } const s = new A();`,
  `const a = { wide: window.innerWidth }, s = { ...a, ink: 'red' };`,
  `const a = { wide: window.innerWidth, ink: window.name }, s = { ...a, ink: 'red' };`,
  `const a = { wide: window.innerWidth }, s = Object.assign({}, a, { ink: 'red' });`,
  `const a = { wide: window.innerWidth }, extend = Object.assign, s = extend({ ink: 'red' }, a);`,
  `const a = { b: [{ ink: 'red', wide: window.innerWidth }, window.name] }, s = a.b[0];`,
  `const make = () => ({ ink: 'red', wide: Math.min(window.innerWidth, 9) }), s = make();`,
  `const s = { ink: 'red' }; s.wide = window.innerWidth;`,
];

const LOOKS_AT_URL = [
  'encodeURIComponent(dot)',
  'btoa(dot)',
  'dot.length',
  'dot[0]',
  'dot.slice(1)',
  '({ dot })?.dot.endsWith(".svg")',
  'dot.startsWith("data:")',
  '`url(${dot})`.replace("dot", "dash")',
  '(dot) /* = */ === "/static/dot.svg"',
  'dot < "a"',
  '/svg$/.test(dot)',
  '[...dot].pop()',
  'new URL("./dot.svg", import.meta.url).href.split("/")',
];

module.exports = {
  ...each(TESTS_FOR_NODE, code => [
    code,
    { 'value.ts': `export const color = ${code} ? 'red' : 'blue';`, warning: /tests for `/ },
  ]),
  "a test for Node in a package's export": {
    'node_modules/host/index.js': `exports.color = typeof process === 'undefined' ? 'red' : 'blue';`,
    'value.ts': `export { color } from 'host';`,
    warning: /tests for `process`/,
  },
  'a search for the global object': `const root = () => typeof global === 'object' ? global : window;
    export const color = root().String('red');`,
  'tests for Node that are defined': {
    'value.ts': `const { browser } = process; export const color = browser && typeof process === 'object' ? 'red' : '';`,
    options: { define: { 'process.browser': true, 'typeof process': 'object' } },
  },
  ...each(SETTINGS, code => [`a good member of ${code}`, `${code} export const color = s.ink;`]),
  ...each(SETTINGS, code => [
    `a poisoned member of ${code}`,
    { 'value.ts': `${code} export const color = s.wide ? 'red' : 'blue';`, error: /only in a browser/ },
  ]),
  'a poisoned field that tsconfig.json has assigned': {
    'tsconfig.json': '{ "compilerOptions": { "useDefineForClassFields": false } }',
    'value.ts': `class A { wide = window.innerWidth; static wide = window.innerWidth; }
      const isKnown = (o: any) => { try { return !!o.wide; } catch { return false; } };
      export const color = isKnown(A) || isKnown(new A()) ? 'blue' : 'red';`,
    warning: /only in a browser/,
  },
  ...each(LOOKS_AT_URL, code => [
    code,
    {
      'dot.svg': SVG,
      'value.ts': `import dot from './dot.svg'; export const color = ${code} ? 'red' : 'blue';`,
      error: /the URL of dot\.svg/,
    },
  ]),
  "an asset's URL that is encoded out of sight": {
    'dot.svg': SVG,
    'value.ts': `import dot from './dot.svg'; export const color = String(new URLSearchParams({ dot }));`,
    error: /only inside url\(\)/,
  },
  "what can be told of an asset's URL": {
    'dot.svg': SVG,
    'value.ts': `import dot from './dot.svg'; const none = null as any, list = [dot];
      const isKnown = dot !== 'none' && dot === list[0] && \`url(\${dot})\`.trim().startsWith('url(');
      export const color = isKnown && typeof dot === 'string' && !none?.a!.length ? 'red' : 'blue';`,
  },
  'arrays in the define option': {
    'value.ts': `export const color = INKS.concat(THEME.list.map(item => item.ink)).join('');`,
    options: { define: { INKS: ['"r"', 'e'], THEME: { list: [{ ink: '"d"' }] } } },
  },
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
