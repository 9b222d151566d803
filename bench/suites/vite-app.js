const assert = require('node:assert/strict');
const path = require('node:path');
const { verifyApp } = require('../app-build');
const { prepareCssModules } = require('../apps/css-modules');
const { prepareApp } = require('../apps/typescript');
const { coldAndSecond } = require('../cold-and-second');

const SIZE = 1200;

async function build({ folder }, plugins) {
  const vite = await import('vite');
  await vite.build({
    root: folder,
    configFile: false,
    logLevel: 'silent',
    plugins,
    oxc: { jsx: { runtime: 'automatic' } },
    build: {
      assetsDir: '',
      rolldownOptions: {
        input: path.join(folder, 'index.ts'),
        external: /^[@a-z](?!:\\)/,
        preserveEntrySignatures: 'strict',
        checks: { pluginTimings: false },
        onwarn: warning => assert.fail(warning.message),
      },
    },
  });
}

module.exports = {
  title: `a Vite build of the TypeScript app with ${SIZE} components, minified, with packages external`,
  prepare: () => ({ ...prepareApp(SIZE), asCssModules: prepareCssModules(SIZE) }),
  contenders: [
    { name: 'no style tool', run: input => build(input, []), verify: (_output, input) => verifyApp(input, false) },
    {
      name: 'CSS Modules',
      run: input => build(input.asCssModules, []),
      verify: (_output, input) => verifyApp(input.asCssModules, true),
    },
    ...coldAndSecond('vite', build, (_output, input) => verifyApp(input, true)),
  ],
};
