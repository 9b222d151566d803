const fs = require('node:fs');
const path = require('node:path');

/** examples/fluent-app, with a page for Vite to start from. */
function prepareFluentPage() {
  const { root, scratch } = require('../../test/support/scratch');
  const folder = scratch({
    'package.json': '{}',
    'index.html': '<!doctype html><div id="root"></div><script type="module" src="/src/index.tsx"></script>',
  });
  fs.cpSync(path.join(root, 'examples/fluent-app/src'), path.join(folder, 'src'), { recursive: true });
  return { folder };
}

const viteConfig = ({ folder }, plugins) => ({
  root: folder,
  configFile: false,
  logLevel: 'silent',
  plugins,
  oxc: { jsx: { runtime: 'automatic' } },
});

module.exports = { prepareFluentPage, viteConfig };
