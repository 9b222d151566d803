const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const vm = require('node:vm');
const ts = require('typescript');
const { transform } = require('../support/babel');
const { onDisk, styleFile } = require('../support/project');

const options = { onUnknown: 'error' };
const config = (compilerOptions, rest) => JSON.stringify({ compilerOptions, ...rest });
const entry = request => styleFile("'--seen': value", `import { value } from '${request}';`);
const seenIn = ({ code }) => /--seen:([^;]*);/.exec(code)[1];

function optionsOf(file) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: assert.fail };
  return ts.getParsedCommandLineOfConfigFile(file, {}, host).options;
}

const CLASSES = {
  'a field with no value': `class A { ink = 'base' } class B extends A { ink: string } export const value = new B().ink ?? 'unset';`,
  'a field over a setter': `class A { seen = 'defined'; set ink(v) { this.seen = v } } class B extends A { ink = 'assigned' }
    export const value = new B().seen;`,
  'a field that reads a parameter property': `class Base {} class A extends Base { twice = this.size * 2; #own = 1;
    constructor(public size = 4) { super() } own() { return this.#own } } export const value = 'n' + new A().twice + new A().own();`,
  'static and declared fields of a class expression': `const A = class { static a; static b = 1; declare c: string; d?: string };
    export const value = 'k' + Object.keys(A).join('') + Object.keys(new A()).join('');`,
  'a decorator that puts an accessor in place of a field': `const loud = (target, key) => { let kept;
      if (target) Object.defineProperty(target, key, { get: () => kept, set(v) { kept = v.toUpperCase() } }) };
    class A { @loud ink = 'red' } export const value = new A().ink;`,
};
const SETTINGS = [
  { target: 'ES2020' },
  { target: 'ES2022', experimentalDecorators: true },
  { target: 'ESNext', useDefineForClassFields: false, experimentalDecorators: true },
  {},
];

for (const [name, source] of Object.entries(CLASSES)) {
  test(`${name} has the value that TypeScript gives it`, () => {
    for (const settings of SETTINGS) {
      const files = { 'entry.js': entry('./value'), 'value.ts': source, 'base.json': config(settings) };
      const folder = onDisk({ ...files, 'tsconfig.json': '{ "extends": "./base.json" }' });
      const compilerOptions = { ...optionsOf(path.join(folder, 'tsconfig.json')), module: ts.ModuleKind.CommonJS };
      const exports = {};
      vm.runInNewContext(ts.transpileModule(source, { compilerOptions }).outputText, { exports });
      const result = transform(folder, 'entry.js', { options });
      assert.equal(seenIn(result), exports.value, JSON.stringify(settings));
      for (const file of ['tsconfig.json', 'base.json'])
        assert.ok(result.externalDependencies.has(path.join(folder, file)));
    }
  });
}

test('with no target, fields are assigned under TypeScript 5', () => {
  const files = { 'entry.js': entry('./value'), 'value.ts': CLASSES['a field over a setter'], 'tsconfig.json': '{}' };
  files['node_modules/typescript/package.json'] = '{ "version": "5.9.3" }';
  assert.equal(seenIn(transform(files, 'entry.js', { options })), 'assigned');
});

test('an import of nothing but types runs its file when TypeScript keeps it', () => {
  for (const verbatimModuleSyntax of [true, false]) {
    for (const names of ['{ type Brand }', '{}', 'type { Brand }']) {
      const source = `import { table } from './table'; import ${names} from './brand'; export const value = table.ink;`;
      const files = {
        'entry.js': entry('./value'),
        'value.ts': source,
        'table.ts': "export const table = { ink: 'absent' };",
        'brand.ts': "import { table } from './table'; table.ink = 'run'; export type Brand = string;",
        'tsconfig.json': config({ verbatimModuleSyntax }),
      };
      const { outputText } = ts.transpileModule(source, {
        compilerOptions: { verbatimModuleSyntax, module: 'esnext' },
      });
      assert.equal(
        seenIn(transform(files, 'entry.js', { options })),
        outputText.includes('./brand') ? 'run' : 'absent',
      );
    }
  }
});

const to = folder => ({ paths: { '@/*': [`${folder}/*`] } });
const references = (...paths) => config({}, { files: [], references: paths.map(path => ({ path })) });

/** The request, the config that owns `src/entry.ts`, and the files. */
const REQUESTS = {
  'the reference that includes the file': [
    '@/value',
    'app.json',
    {
      'tsconfig.json': references('./node.json', './app.json'),
      'node.json': config(to('./a'), { include: ['a'] }),
      'app.json': config(to('./b'), { include: ['src'] }),
    },
  ],
  'a reference of a reference, in another folder': [
    '@/value',
    'configs/app.json',
    {
      'tsconfig.json': references('./configs'),
      'configs/tsconfig.json': references('./app.json'),
      'configs/app.json': config(to('../b'), { include: ['../src'] }),
    },
  ],
  'a config further up, when the nearest leaves the file out': [
    '@/value',
    'tsconfig.json',
    {
      'src/tsconfig.json': config(to('../a'), { include: ['tests'] }),
      'tsconfig.json': config(to('./b')),
    },
  ],
  'jsconfig.json': ['@/value', 'jsconfig.json', { 'jsconfig.json': config(to('./b')) }],
  baseUrl: ['value', 'tsconfig.json', { 'tsconfig.json': config({ baseUrl: 'b' }) }],
  '${configDir} in a package': [
    '@/value',
    'tsconfig.json',
    {
      'tsconfig.json': '{ "extends": ["shared/base.json"], /* "a": "//" */ }',
      'node_modules/shared/base.json': config(to('${configDir}/b')),
    },
  ],
  'paths beside a base that is missing': [
    '@/value',
    'tsconfig.json',
    {
      'tsconfig.json': config(to('./b'), { extends: './generated/tsconfig.json' }),
    },
  ],
  rootDirs: ['./value', 'tsconfig.json', { 'tsconfig.json': config({ rootDirs: ['src', 'b', 'a'] }) }],
  moduleSuffixes: [
    '../b/value.js',
    'tsconfig.json',
    {
      'tsconfig.json': config({ moduleSuffixes: ['.web', ''] }),
      'b/value.web.ts': "export const value = 'b/value.web.ts';",
    },
  ],
  customConditions: [
    '#value',
    'tsconfig.json',
    {
      'tsconfig.json': config({ customConditions: ['source'] }),
      'package.json': '{ "imports": { "#value": { "source": "./b/value.ts", "default": "./a/value.ts" } } }',
    },
  ],
};

for (const [name, [request, owner, files]] of Object.entries(REQUESTS)) {
  test(`an import leads where TypeScript's does: ${name}`, () => {
    const values = ['a/value.ts', 'b/value.ts'].map(file => [file, `export const value = '${file}';`]);
    const folder = onDisk({ 'src/entry.ts': entry(request), ...Object.fromEntries(values), ...files });
    const settings = optionsOf(path.join(folder, owner));
    const { resolvedModule } = ts.resolveModuleName(request, path.join(folder, 'src/entry.ts'), settings, ts.sys);
    const result = transform(folder, 'src/entry.ts', { options });
    assert.equal(path.join(folder, seenIn(result)), path.resolve(resolvedModule.resolvedFileName));
    assert.ok(result.externalDependencies.has(path.join(folder, owner)));
  });
}

const BROKEN = {
  'a missing comma': ['{\n"include": ["."]\n"exclude": [] }', /base\.json: Expected ','.* on line 3/],
  'a list': ['[]', /base\.json: it must hold an object/],
  'a missing base': ['{ "extends": "./gone.json" }', /base\.json: File '\.\/gone\.json' not found/],
  'a circle': ['{ "extends": "./tsconfig.json" }', /tsconfig\.json: Circularity/],
};

for (const [name, [text, message]] of Object.entries(BROKEN)) {
  test(`a config with ${name} is named wherever it matters`, () => {
    const files = { 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': text };
    Object.assign(files, { 'class.ts': CLASSES['a field over a setter'], 'plain.ts': "export const value = 'plain';" });
    const compile = request => transform({ ...files, 'entry.js': entry(request) }, 'entry.js', { options });
    assert.throws(() => compile('@/plain'), message);
    assert.throws(() => compile('./class'), message);
    assert.equal(seenIn(compile('./plain')), 'plain');
  });
}
