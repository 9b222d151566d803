import path from 'node:path';

const ENGINES = ['evaluators', 'src/compiler', 'src/diagnostics'];
const BUILD = ['src/transform', 'src/resolve', 'src/stylesheet', 'src/tokens', ...ENGINES];

/** Each folder of source, with those that it may import. docs/architecture.md says why. */
const LAYERS = {
  'babel-preset': BUILD,
  loader: BUILD,
  'vite-plugin': BUILD,
  cli: BUILD,
  'src/transform': ['src/stylesheet', ...ENGINES],
  'src/tokens': ['src/transform', ...ENGINES],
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
      const to = layerOf(path.resolve(path.dirname(context.filename), node.value));
      if (to && to !== from && !LAYERS[from].includes(to))
        context.report({ node, messageId: 'upwards', data: { from, to } });
    }
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': node => check(node.source),
      'CallExpression[callee.name="require"]': node => check(node.arguments[0]),
    };
  },
};
