// Generates small programs of several modules. A statement is a template whose holes take names of a given type:
//   N number   V reassignable number of this module   O object { n, inner: { n }, list }   F () => number
//   G () => object   S (object) => void   R list of F   C class   M Map   K a small constant   $ the new name
const OBJECT = '{ n: K, inner: { n: K }, list: [K] }';

const DECLARATIONS = {
  N: [
    'const $ = K;',
    'const $ = N + O.n;',
    'const $ = F();',
    'const { inner: { n: $ } } = O;',
    'const [$ = K] = O.list;',
    'const $ = O.list.reduce((sum, item) => sum + item, N);',
    'const $ = M.get("k") ?? K;',
    'const $ = V++;',
    'const $ = new C().read();',
    'var $ = K; if (N > 4) { var $ = G().n; }',
  ],
  V: ['let $ = K;', 'let $ = N;', 'let $; try { $ = F(); } finally { $ += 1; }'],
  O: [
    `const $ = ${OBJECT};`,
    `const $ = ${OBJECT};`,
    'const $ = O;',
    'const $ = G();',
    'const $ = { ...O };',
    'const $ = { n: N, inner: O.inner, list: [] };',
    'const $ = N > 4 ? O : O;',
    'const { held: $ } = { held: O };',
    'const $ = [O, O].find(item => item.n >= 0);',
    'const $ = Object.assign({}, O);',
    'const $ = Object.create(O);',
    'const $ = new C().target;',
    'const $ = M.get("o") ?? O;',
    'const $ = { get n() { return V; }, set n(value) { V = value; }, inner: O.inner, list: [] };',
    'const $ = { get n() { return ++V; }, set n(value) { O.n = value; }, inner: { n: K }, list: [] };',
    'const $ = { n: K, get inner() { return O.inner; }, list: O.list };',
    'let $ = O; if (N % 2) $ = O;',
  ],
  F: [
    'function $() { return N + O.n; }',
    'function $() { return ++V; }',
    'const $ = () => (O.inner.n += K);',
    'const $ = () => F() + 1;',
    'function $() { S(O); return K; }',
    'const $ = (() => { let count = K; return () => ++count; })();',
    'const $ = (target => () => ++target.n)(O);',
    'const $ = F;',
    'const $ = O.list.push.bind(O.list, K);',
    'function $() { const box = {}; box.held = O; const same = box; return ++same.held.n; }',
    'const $ = { run: F }.run;',
    'function $() { R.forEach(run => run()); return R.length; }',
    'const $ = (steps => () => steps.next().value)((function* () { for (let i = 0; ; i++) yield i + O.n; })());',
    'let $ = F; $ = F;',
  ],
  G: [
    'function $() { return O; }',
    `const $ = () => (${OBJECT});`,
    'const $ = (target => () => target)(O);',
    `const $ = (() => { const hidden = ${OBJECT}; return () => hidden; })();`,
    'const $ = () => ({ ...G() });',
  ],
  S: [
    'function $(target) { target.n += K; }',
    'const $ = ({ inner }) => { inner.n = N; };',
    'const $ = target => S(target);',
    'const $ = (...targets) => targets.forEach(target => target.list.push(K));',
    'function $(target) { O.inner = target.inner; }',
    'function $() { arguments[0].n = F(); }',
    'const $ = target => { R.push(() => ++target.n); };',
    'const $ = target => { M.set("o", target); };',
  ],
  R: ['const $ = [];', 'const $ = [F];'],
  M: ['const $ = new Map();'],
  C: [
    'class $ { target = O; read() { return this.target.n; } bump() { this.target.n++; } }',
    'class $ { static count = K; constructor() { this.target = G(); $.count++; } read() { return $.count; } bump() { V++; } }',
    'class $ extends C { static { O.n += 1; } bump() { super.bump(); F(); } }',
  ],
};

const WRITES = [
  'V = N;',
  'if (N > 3) V += K; else V = F();',
  'for (let i = 0; i < 2; i++) O.n += i + K;',
  'for (const item of [O, O]) item.inner.n++;',
  'try { O.list.push(N); } catch { V = 0; }',
  'O.n = N;',
  'O.inner.n = K;',
  'O.inner = O.inner;',
  'O["in" + "ner"].n *= 2;',
  'G().n++;',
  'F();',
  'S(O);',
  'S.call(null, G());',
  '[O].forEach(S);',
  '[O, O].forEach(function (item) { item.n = K; });',
  'Object.assign(O, { n: N });',
  'Object.values(O).forEach(value => { if (value.n) value.n++; });',
  'Reflect.set(O.inner, "n", K);',
  '[].push.apply(O.list, [K]);',
  'O.list.reverse();',
  'O.list.length = 0;',
  '[V, O.n] = [O.n, V];',
  '({ n: O.inner.n } = O);',
  '{ const alias = O.inner; alias.n = K; }',
  '(function (target) { target.n = K; })(O);',
  'R.push(F);',
  'R.forEach(run => run());',
  'for (const run of R) run();',
  'M.set("k", N);',
  'M.set("o", O);',
  'new C().bump();',
  'void O.n;',
  'switch (N % 2) { case 0: V++; break; default: O.n--; }',
];

const READS = ['N', 'V', 'O.n', 'O.inner.n', 'O.list.join()', 'F()', 'G().n', 'M.size', 'new C().read()', 'R.length'];
const HOLE = /\b[NVOFGSRCMK]\b/g;

/** `pick(n)` gives a whole number below n. Returns the text of each module; `entry` exports `value`. */
function generateProgram(pick) {
  const oneOf = list => list[pick(list.length)];
  const modules = Array.from({ length: 1 + pick(4) }, (_, i) => `m${i}`)
    .concat('entry')
    .map(name => ({ name, imports: [], body: [], importsNames: false }));
  const names = [];
  const barrel = [];

  function reference({ name, module: owner }, module) {
    if (owner === module) return name;
    module.importsNames = true;
    const local = `${name}_${module.imports.length}`;
    const way = pick(5);
    if (way === 2) barrel.push(`export * from './${owner.name}.js';`);
    if (way === 3) barrel.push(`export { ${name} as ${local}${module.name} } from './${owner.name}.js';`);
    const from = `from './${way === 2 || way === 3 ? 'barrel' : owner.name}.js';`;
    if (way === 4) module.imports.push(`import * as ${local} ${from}`);
    else module.imports.push(`import { ${way === 3 ? local + module.name : name} as ${local} } ${from}`);
    return way === 4 ? `${local}.${name}` : local;
  }

  /** Undefined if some hole has no name of its type yet. A read of V may be of another module's. */
  function fill(template, module) {
    const choices = type =>
      names.filter(
        item =>
          (item.type === type || (type === 'N' && item.type === 'V')) &&
          (item.module === module || (type !== 'V' && item.module.name !== 'entry')),
      );
    if (template.match(HOLE)?.some(type => type !== 'K' && choices(type).length === 0)) return undefined;
    return template.replace(HOLE, type => (type === 'K' ? 1 + pick(9) : reference(oneOf(choices(type)), module)));
  }

  const count = 8 + pick(32);
  for (let step = 0; step < count; step++) {
    // Mostly the modules are written in turn. A step back makes a cycle.
    const turn = Math.floor((step / count) * modules.length);
    const module = modules[pick(25) === 0 ? pick(turn + 1) : turn];
    const type = step < 2 ? 'VO'[step] : oneOf([...'NVOOOFFGSRCM', ...Array(8).fill('write')]);
    const text = fill(oneOf(DECLARATIONS[type] ?? WRITES), module);
    if (!text) continue;
    const name = `${type.toLowerCase()}${step}`;
    module.body.push(type === 'write' ? text : `${text.replaceAll('$', name)} export { ${name} };`);
    if (type !== 'write') names.push({ name, type, module });
  }

  const entry = modules.at(-1);
  const reads = Array.from({ length: 1 + pick(3) }, () => fill(oneOf(READS), entry) ?? '0');
  entry.body.push(`export const value = String([${reads.join(', ')}]);`);
  // A module can write to another's values only within the stated reach, so those that might are imported bare.
  // The request is spelt apart, or Babel would merge it with a named import of the same module.
  const searched = [entry];
  for (const module of modules.slice(0, -1).filter(({ importsNames }) => importsNames)) {
    const { imports } = pick(6) === 0 ? oneOf(searched) : entry;
    imports.splice(pick(imports.length + 1), 0, `import '././${module.name}.js';`);
    searched.push(module);
  }
  const files = modules.map(({ name, imports, body }) => [
    `${name}.js`,
    [...imports, ...body, 'export {};'].join('\n'),
  ]);
  return Object.fromEntries([...files, ['barrel.js', [...new Set(barrel), 'export {};'].join('\n')]]);
}

module.exports = { generateProgram };
