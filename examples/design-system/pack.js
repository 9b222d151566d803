// Builds and packs the library, and unpacks it into both apps. All other packages are those of burin's checkout.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const checkout = path.join(__dirname, '../..');

function installBurin(project) {
  const folder = path.join(project, 'node_modules/burin');
  for (const name of ['dist', 'package.json'])
    fs.cpSync(path.join(checkout, name), path.join(folder, name), { recursive: true });
}

/** `example` is this folder, or a copy of it inside the checkout. */
function pack(example) {
  const ui = path.join(example, 'ui');
  const run = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });
  installBurin(ui);
  run('npm rebuild burin --ignore-scripts && npm run build && npm pack', ui);
  for (const app of ['next-app', 'vite-app']) {
    const folder = path.join(example, app, 'node_modules/acme-ui');
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    run('tar -xzf ../../../ui/acme-ui-1.0.0.tgz --strip-components=1', folder);
    installBurin(path.join(example, app));
  }
}

if (require.main === module) pack(__dirname);

module.exports = { pack };
