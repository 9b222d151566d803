const { pkg } = require('./files');

// Running either of these warns, so a row that has one shows whether it ran.
const LOG = pkg({}, { 'index.js': `exports.log = (...all) => { navigator.sendBeacon('/', all); };` });
const logged = (code, files) => ({ ...LOG, ...files, 'value.ts': `import { log } from 'acme'; ${code}` });
const FILL = `const fill = (o: any) => { o.ink = 'red'; };`;
const THEME = { 'theme.ts': `export const theme = { ink: 'red', brand: { name: 'shop' } }; export default theme;` };

module.exports = {
  'a nested primitive that is logged': logged(
    `import { theme } from './theme'; log({ name: theme.brand.name }, theme.ink.trim()); export const color = theme.ink;`,
    THEME,
  ),
  'a primitive that is logged through a namespace, a default and an alias': logged(
    `import theme, * as all from './theme'; const { ink } = theme, name = theme.brand.name; log(all.theme.ink, name); export const color = ink;`,
    THEME,
  ),
  'primitives of a frozen table, an array and an enum': logged(
    `const t = Object.freeze({ ink: 'r' }), list = ['e']; enum E { D = 'd' } log(list[0], list.length, E.D); export const color = t.ink + list[0] + E.D;`,
  ),
  'a logged primitive beside a member that is assigned': logged(
    `const t = { name: 'shop', ink: 'blue' }; t.ink = 'red'; log(t.name); export const color = t.ink;`,
  ),
  'a handler that reports a primitive': logged(
    `const t = { ink: 'red' }; window.addEventListener('click', () => log(t.ink) ?? t.ink); export const color = t.ink;`,
  ),
  'a table that is only listed': logged(
    `const t = { ink: 'red' }; log(Object.keys(t), Reflect.ownKeys(t), Object.hasOwn(t, 'a')); for (const key in t) log(key); export const color = t.ink;`,
  ),
  'a polyfill beside a table of literals': {
    'value.ts': `import './polyfill'; const t = { ink: 'red' }; export const color = t.ink;`,
    'polyfill.ts': `if (window.legacy) Array.prototype.at = function () {};`,
  },
  'a polyfill that the style calls': {
    'value.ts': `import './polyfill'; export const color = 'blue'.redden();`,
    'polyfill.ts': `String.prototype.redden = () => 'red';`,
  },
  'a member that only a patched prototype has': {
    'value.ts': `import './polyfill'; const t = { a: 1 }; export const color = t.ink;`,
    'polyfill.ts': `Object.defineProperty(Object.prototype, 'ink', { value: 'red' });`,
  },
  'an empty import of types beside a table': `import {} from 'acme-typings'; const t = { ink: 'red' }; export const color = t.ink;`,

  'a primitive that became an object': `${FILL} const t: any = { a: 0 }; t.a = {}; fill(t.a); export const color = t.a.ink;`,
  'a primitive that a function made an object': `${FILL} const t: any = { a: 0 }, own = { ink: 'blue' };
    const put = (o: any) => { o.a = own; }; put(t); fill(t.a); export const color = own.ink;`,
  'a primitive that a spread replaces': `${FILL} const own = { ink: 'blue' }, t = { a: 0, ...{ a: own } }; fill(t.a); export const color = own.ink;`,
  'a primitive that a computed key replaces': `${FILL} const own = { ink: 'blue' }, k = 'a', t = { a: 0, [k]: own }; fill(t.a); export const color = own.ink;`,
  'a write through the values of a table': `const t = { a: { ink: 'blue' } }; for (const item of Object.values(t)) item.ink = 'red'; export const color = t.a.ink;`,
  'a call of the entries of a table': `let ink = 'blue'; const t = { a() { ink = 'red'; } }; Object.entries(t).forEach(([, run]) => run()); export const color = ink;`,
  'a getter that listing the values runs': `const o = { ink: 'blue', paint() { this.ink = 'red'; } }, t = { get a() { return o.paint(); } }; Object.values(t); export const color = o.ink;`,
  'a member called length that is handed on': `${FILL} const t = { length: { ink: 'blue' } }; fill(t.length); export const color = t.length.ink;`,
  'a member called length under an alias': `const t = { length: ['r'] }; { const list = t.length; list.push('ed'); } export const color = t.length.join('');`,
  'a result stored deep in what the style reads': {
    'entry.ts': `IMPORT; const card: any = { ink: 'red', hooks: {} }; card.hooks.use ??= makeStyles({ root: { color: card.ink } });`,
  },
  'a write just before the stored result': {
    'entry.ts': `IMPORT; const card: any = { ink: 'blue' }; card[(card.ink = 'red')] = makeStyles({ root: { color: card.ink } });`,
    error: /may change a value that the style reads/,
  },

  'a table that is the state of a Redux slice': `import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit';
    const theme = { ink: 'red' };
    const load = createAsyncThunk('load', async () => (await fetch('/theme')).json() ?? theme);
    const slice = createSlice({ name: 'theme', initialState: theme, reducers: { paint(state, { payload }) { state.ink = payload; } },
      extraReducers: builder => builder.addCase(load.fulfilled, (state, { payload }) => payload) });
    export const store = configureStore({ reducer: { theme: slice.reducer } });
    export const color = theme.ink;`,
  "a value from Redux's store": `import { combineReducers, legacy_createStore } from 'redux';
    const store = legacy_createStore(combineReducers({ ink: (ink = 'blue', action) => action.ink ?? ink }));
    store.dispatch({ type: 'paint', ink: 'red' }); export const color = store.getState().ink;`,
  "Redux Toolkit's random ids": {
    'value.ts': `import { nanoid } from '@reduxjs/toolkit'; export const color = nanoid() && 'red';`,
    warning: /Math\.random/,
  },
  'lodash/fp': `import { flow, get, toLower } from 'lodash/fp'; export const color = flow(get('ink'), toLower)({ ink: 'RED' });`,
  "lodash/fp's clock": {
    'value.ts': `import { now } from 'lodash/fp'; export const color = now() && 'red';`,
    warning: /Date\.now/,
  },
  'the whole of lodash-es': `import _ from 'lodash-es'; const t = { ink: 'Blue' }; _.set(t, 'ink', 'RED'); export const color = _.toLower(t.ink);`,
  'an analysis that outlasts the time limit': {
    'value.ts': `import _ from 'lodash-es'; export const color = _.toLower('RED');`,
    options: { evaluationTimeout: 1 },
    error: /entry\.ts[^]*still being analysed after 1 ms/,
  },
};
