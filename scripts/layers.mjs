import path from 'node:path';

const ENGINES = ['evaluators', 'src/compiler', 'src/diagnostics'];
const DOOR = ['src/build/index.js', 'src/build/tokens.js'];

/** Each folder of source, with the folders or files that it may import. docs/architecture.md says why. */
const LAYERS = {
  'babel-preset': DOOR,
  loader: DOOR,
  'rollup-plugin': DOOR,
  'esbuild-plugin': DOOR,
  'eslint-plugin': DOOR,
  'vite-plugin': [...DOOR, 'rollup-plugin/chunk-graph.js', 'rollup-plugin/modules.js'],
  'next-plugin': [...DOOR, 'loader/compile-module.js', 'loader/requests.js', 'loader/session.js'],
  cli: DOOR,
  'src/build': ['src/transform', 'src/resolve', 'src/stylesheet', 'src/tokens', ...ENGINES],
  'src/transform': ENGINES,
  'src/tokens': ENGINES,
  'src/resolve': ['evaluators'],
  'src/stylesheet': ENGINES,
  'src/jest': ['src/runtime', 'src/stylesheet', 'src/compiler'],
  'src/react': ['src/runtime', 'src/compiler'],
  'src/runtime': ['src/compiler'],
  'src/diagnostics': ['evaluators'],
  'src/compiler': [],
  evaluators: [],
};

const root = path.resolve(import.meta.dirname, '..');
const layerOf = file => Object.keys(LAYERS).find(layer => file.startsWith(path.join(root, layer) + path.sep));

/** An ESLint rule. Unlike `no-restricted-imports`, it also sees the `require()` calls that load code on first use. */
export const layers = {
  meta: { type: 'problem', messages: { upwards: '{{from}}/ may not import {{to}}/. See docs/architecture.md.' } },
  create(context) {
    const from = layerOf(context.filename);
    function check(node) {
      if (!from || typeof node?.value !== 'string' || !node.value.startsWith('.')) return;
      const file = path.resolve(path.dirname(context.filename), node.value);
      const to = layerOf(file);
      if (to && to !== from && !LAYERS[from].some(item => item === to || path.join(root, item) === file))
        context.report({ node, messageId: 'upwards', data: { from, to } });
    }
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': node => check(node.source),
      'CallExpression[callee.name="require"]': node => check(node.arguments[0]),
    };
  },
};
