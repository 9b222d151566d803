const { pkg } = require('./files');

const NAMES = Array.from({ length: 60 }, (_, index) => `a${index}`);

module.exports = {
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
  'a package that assembles itself from bare imports and star exports': pkg(
    {},
    {
      'index.js': `import { inks } from './inks.js'; import './r.js'; export * from './ed.js'; export const color = inks.join('');`,
      'inks.js': `export const inks = [];`,
      'r.js': `import { inks } from './inks.js'; inks.push('r');`,
      'ed.js': `import { inks } from './inks.js'; inks.push('ed'); export const other = 1;`,
    },
  ),
  'a write through one of very many stored values': `const all: any[] = [], put = (list: any[], item: any) => list.push(item);
    ${NAMES.map(name => `const ${name} = { ink: 'blue' };`).join(' ')}
    [${NAMES}].forEach(function (item) { put(all, item); }); all[7].ink = 'red'; export const color = a7.ink;`,
  'a write through the last of many aliases': `export let color = 'blue'; const paint = () => { color = 'red'; };
    { ${NAMES.map(name => `const ${name}: any = {};`).join(' ')} const chosen = [${NAMES}][59]; chosen.run = paint; a59.run(); }`,
  'a write that comes too late, because of a cycle that no style needs': {
    'value.ts': `import './write'; export { color } from './read';`,
    'write.ts': `import { ink } from './barrel'; ink.color = 'blue';`,
    'read.ts': `import { ink } from './ink'; import './write'; export const { color } = ink;`,
    'barrel.ts': `export { ink } from './ink'; export { color } from './read';`,
    'ink.ts': `export const ink = { color: 'red' };`,
  },
  'a caught read that comes too early, because of a cycle that no style needs': {
    'value.ts': `export { ink } from './ink'; export { color } from './read';`,
    'ink.ts': `import { color } from './read'; export const ink = 'blue', get = () => color;`,
    'read.ts': `import { ink } from './value'; export let color; try { color = ink; } catch { color = 'red'; }`,
  },
};
