// Vite is an ES module, and this package's build-time code is CommonJS.
export type {
  Connect,
  DevEnvironment,
  Environment,
  EnvironmentModuleNode,
  Plugin,
  ResolvedConfig,
  Rollup,
  ViteDevServer,
} from 'vite' with {
  'resolution-mode': 'import',
};
