// Generates small programs of several modules. A statement is a template whose holes take names of a given type:
//   N number   V reassignable number of this module   O object { n, inner: { n }, list }   F () => number
//   T (primitive or object) => number   L { length: O }   B settings { n } with a member `wide` that needs the browser
//   W a CommonJS function, imported as a namespace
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

/** Forms that real code has got wrong values or needless warnings from. The test asserts that each one occurs. */
const FORMS = {
  'a write through a member called length': {
    L: ['const $ = { length: O };', `const $ = { length: ${OBJECT} };`],
    O: ['const $ = L.length;', 'const { length: $ } = L;'],
    G: ['const $ = () => L.length;'],
    write: ['L.length.n = K;', 'L.length.inner.n++;', 'S(L.length);', 'L.length = O;', 'L["length"].list.push(K);'],
    read: ['L.length.n', 'L.length.inner.n'],
  },
  'a CommonJS function imported as a namespace': {
    N: ['const $ = W(N);', 'const $ = W.step + K;', 'const $ = new W.Box(N).n;'],
    write: ['W.bump(O);', 'O.n = W(O.n);'],
    read: ['W(K)'],
  },
  'a primitive handed to a function': {
    T: ['function $(value) { Object(value).n = K; return K; }', 'const $ = value => { value = K; return value + N; };'],
    N: ['const $ = T(N);', 'const $ = T(O.n);', 'const $ = T(O.list.length);'],
    write: ['T(N);', 'T(O.inner.n);', 'T(O);', 'T(O.inner);', 'T(`${O.n}`);', '[N, O.n].forEach(T);'],
  },
  'a table that is only listed': {
    N: ['const $ = Object.keys(O).length;', 'const $ = Object.entries(O.inner).map(([, item]) => item)[0] ?? K;'],
    write: [
      'Object.keys(O).forEach(key => T(key));',
      'for (const key in O) V += key.length;',
      'Object.keys(O.inner).forEach(key => { O.inner[key] = K; });',
      'Object.entries(O).forEach(([key, item]) => { if (key === "inner") item.n++; });',
      'for (const item of Object.values(O)) T(item);',
    ],
  },
  'a result stored on its input': {
    S: ['function $(target) { return (target.inner = { ...target.inner, n: K }); }'],
    write: ['O.n = T(O);', 'O.list = O.list.map(item => item + K);', 'O.inner = (it => ({ n: it.n + K }))(O);'],
  },
  'a member that needs the browser, in a frozen object': {
    B: ['const $ = Object.freeze({ n: N, wide: screen.width });', 'const $ = Object.freeze({ ...B, n: K });'],
  },
  'a member that needs the browser, in a class': {
    B: [
      'class $ { static wide = screen.width; static n = N; }',
      'const $ = new (class { wide = screen.width; n = O.n; })();',
      'const $ = new (class { constructor() { this.wide = screen.width; this.n = K; } })();',
    ],
  },
  'a member that needs the browser, in a spread': {
    B: [
      'const $ = { ...{ wide: screen.width }, n: N };',
      'const $ = { n: K, ...B };',
      'const $ = Object.assign({}, B);',
    ],
  },
  'a member that needs the browser, in a nested object or an array': {
    B: [
      'const $ = [{ n: N, wide: screen.width }, screen.height][0];',
      'const $ = (() => ({ n: K, wide: screen.width }))();',
    ],
  },
  'a read beside a member that needs the browser': { N: ['const $ = B.n;'], write: ['O.n = B.n;'], read: ['B.n'] },
  'a read of a member that needs the browser': { read: ['B.wide'] },
  'a test for Node': {
    N: [
      'const $ = typeof process === "undefined" ? K : 10;',
      'const $ = process.versions || typeof Buffer === "function" ? 10 : K;',
      'const $ = "process" in globalThis ? 10 : K;',
    ],
    write: ['if (typeof process !== "undefined") O.n = 10;'],
  },
};

const CALLABLE = `function step(n) { return n + 1; }
step.step = 2;
step.bump = function (target) { target.n++; };
step.Box = function (n) { this.n = n; };
module.exports = step;`;

const READS = ['N', 'V', 'O.n', 'O.inner.n', 'O.list.join()', 'F()', 'G().n', 'M.size', 'new C().read()', 'R.length'];
const HOLE = /\b[NVOFGSRCMKTLBW]\b/g;

/** The templates for a type of name, a `write` or a `read`, each with the form that it belongs to. */
function templatesOf(type) {
  const plain = { ...DECLARATIONS, write: WRITES, read: READS }[type] ?? [];
  const forms = Object.entries(FORMS).flatMap(([form, { [type]: list = [] }]) => list.map(text => [text, form]));
  return [...plain.map(text => [text]), ...forms];
}
const TEMPLATES = Object.fromEntries([...'NVOFGSRCMTLB', 'write', 'read'].map(type => [type, templatesOf(type)]));

/** `pick(n)` gives a whole number below n. Returns each module's text, and the forms used. `entry` exports `value`. */
function generateProgram(pick) {
  const oneOf = list => list[pick(list.length)];
  const modules = Array.from({ length: 1 + pick(4) }, (_, i) => `m${i}`)
    .concat('entry')
    .map(name => ({ name, imports: [], body: [], importsNames: false }));
  const names = [];
  const barrel = [];
  const forms = new Set();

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
  function fill([template, form], module) {
    const choices = type =>
      names.filter(
        item =>
          (item.type === type || (type === 'N' && item.type === 'V')) &&
          (item.module === module || (type !== 'V' && item.module.name !== 'entry')),
      );
    if (template.match(HOLE)?.some(type => !'KW'.includes(type) && choices(type).length === 0)) return undefined;
    if (form) forms.add(form);
    return template.replace(HOLE, type => {
      if (type === 'K') return 1 + pick(9);
      if (type !== 'W') return reference(oneOf(choices(type)), module);
      module.callable = `import * as callable from './callable.cjs';`;
      return 'callable';
    });
  }

  /** Tries again where a template can't be filled yet. */
  function draw(type, module) {
    return fill(oneOf(TEMPLATES[type]), module) ?? fill(oneOf(TEMPLATES[type]), module);
  }

  const count = 8 + pick(40);
  for (let step = 0; step < count; step++) {
    // Mostly the modules are written in turn. A step back makes a cycle.
    const turn = Math.floor((step / count) * modules.length);
    const module = modules[pick(25) === 0 ? pick(turn + 1) : turn];
    const type = step < 2 ? 'VO'[step] : oneOf([...'NNVOOOFFGSRCMTLBB', ...Array(10).fill('write')]);
    const text = draw(type, module);
    if (!text) continue;
    const name = `${type.toLowerCase()}${step}`;
    module.body.push(type === 'write' ? text : `${text.replaceAll('$', name)} export { ${name} };`);
    if (type !== 'write') names.push({ name, type, module });
  }

  const entry = modules.at(-1);
  const reads = Array.from({ length: 1 + pick(3) }, () => draw('read', entry) ?? '0');
  entry.body.push(`export const value = String([${reads.join(', ')}]);`);
  // A module can write to another's values only within the stated reach, so those that might are imported bare.
  // The request is spelt apart, or Babel would merge it with a named import of the same module.
  const searched = [entry];
  for (const module of modules.slice(0, -1).filter(({ importsNames }) => importsNames)) {
    const { imports } = pick(6) === 0 ? oneOf(searched) : entry;
    imports.splice(pick(imports.length + 1), 0, `import '././${module.name}.js';`);
    searched.push(module);
  }
  const files = modules.map(({ name, imports, callable = [], body }) => [
    `${name}.js`,
    imports.concat(callable, body, 'export {};').join('\n'),
  ]);
  files.push(['barrel.js', [...new Set(barrel), 'export {};'].join('\n')]);
  return { modules: Object.fromEntries(files), forms };
}

/** Drawing each choice through fast-check would cost more than the comparison. */
function pickerFor(state) {
  return limit => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

module.exports = { CALLABLE, FORMS, generateProgram, pickerFor };
