import path from 'node:path';

const BASE = ['src/modules', 'src/compiler', 'src/diagnostics'];
const STEPS = ['src/transform', 'src/stylesheet', 'src/tokens', 'evaluators', ...BASE];
/** The builder, and the helpers for the data that it takes and gives. */
const HOST_API = ['src/builder', 'src/stylesheet', 'src/modules', 'src/diagnostics'].map(layer => `${layer}/index.js`);
const PLUGIN = [...HOST_API, 'src/plugins/shared'];

/** Each folder of source, with the folders or files that it may import. docs/architecture.md says why. */
const LAYERS = {
  // It applies the edits to Babel's own tree, and has the public evaluator among its exports.
  'babel-preset': [...HOST_API, 'src/transform/edit.js', 'src/transform/compile-call.js', 'evaluators/public.js'],
  loader: HOST_API,
  'src/plugins/shared/webpack': [...PLUGIN, 'loader'],
  'src/plugins/shared': HOST_API,
  'src/plugins/webpack': [...PLUGIN, 'src/plugins/shared/webpack', 'loader', 'src/plugins/rspack/index.js'],
  'src/plugins/rspack': [...PLUGIN, 'src/plugins/shared/webpack', 'loader'],
  'src/plugins/next': [...PLUGIN, 'loader'],
  'src/plugins/rollup': PLUGIN,
  'src/plugins/vite': PLUGIN,
  'src/plugins/esbuild': PLUGIN,
  // These two report on the steps' own data.
  'src/plugins/eslint': [...PLUGIN, ...STEPS, 'src/validation'],
  'src/cli': [...PLUGIN, ...STEPS, 'src/validation'],
  'src/validation': ['src/transform', ...BASE],
  'src/builder': STEPS,
  'src/transform': ['evaluators', ...BASE],
  'src/tokens': BASE,
  'src/stylesheet': BASE,
  evaluators: ['src/modules', 'src/diagnostics'],
  'src/jest': ['src/runtime', 'src/stylesheet', 'src/compiler'],
  'src/react': ['src/runtime', 'src/compiler'],
  'src/runtime': ['src/compiler'],
  'src/modules': ['src/diagnostics'],
  'src/diagnostics': [],
  'src/compiler': [],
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
