const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { link } = require('./link');

link(__dirname, path.resolve(__dirname, '../..'));

const { status } = spawnSync(process.execPath, [require.resolve('turbo/bin/turbo'), 'run', 'build'], {
  cwd: __dirname,
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_DAEMON: 'false' },
  stdio: 'inherit',
});

if (status !== 0) process.exitCode = 1;
else console.log(`Open this in a browser:\n\n  ${pathToFileURL(path.join(__dirname, 'apps/shop/dist/index.html'))}`);
