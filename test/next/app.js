const assert = require('node:assert/strict');
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { edit } = require('../support/edits');
const { RUN_LIMIT } = require('../support/patience');
const { root, scratch, writeFiles } = require('../support/scratch');

const NEXT = require.resolve('next/dist/bin/next');
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };
const BUNDLERS = ['turbopack', 'webpack'];
const GENERATED = /^(node_modules|\.next|next-env\.d\.ts|package-lock\.json)$/;

const copy = (from, to) =>
  fs.cpSync(from, to, { recursive: true, filter: file => !GENERATED.test(path.basename(file)) });

function addRoutes(folder, names) {
  for (const name of names) copy(path.join(__dirname, 'routes', name), path.join(folder, 'app', name));
}

function installBurin(folder) {
  for (const name of ['dist', 'package.json']) copy(path.join(root, name), path.join(folder, name));
}

/** A copy of an app in the checkout, with burin and the app's `packages/` installed. */
function appFrom(source, files = {}) {
  const folder = scratch();
  copy(path.join(root, source), folder);
  if (fs.existsSync(path.join(folder, 'packages')))
    fs.renameSync(path.join(folder, 'packages'), path.join(folder, 'node_modules'));
  installBurin(path.join(folder, 'node_modules/burin'));
  writeFiles(folder, files);
  return folder;
}

/** examples/next-app on the loader and a registry in place of `withBurin`, with the named folders of `routes/` added. */
function recipeApp(routes = []) {
  const folder = appFrom('examples/next-app');
  for (const name of ['next.config.mjs', 'app/layout.tsx', 'app/style-registry.tsx']) {
    copy(path.join(__dirname, 'recipe', path.basename(name)), path.join(folder, name));
  }
  addRoutes(folder, routes);
  skipTypeCheck(folder);
  return folder;
}

/** The same config, tokens and registry on burin's own runtime. Without Fluent it builds much sooner. */
function plainApp(routes) {
  const folder = recipeApp();
  for (const name of fs.readdirSync(path.join(folder, 'app'))) {
    if (name !== 'style-registry.tsx') fs.rmSync(path.join(folder, 'app', name), { recursive: true });
  }
  addRoutes(folder, ['layout.jsx', ...routes]);
  edit(folder, 'app/style-registry.tsx', '@fluentui/react-components', 'burin/react');
  return folder;
}

/** `recipeApp` and `plainApp` as two route groups, each with its own root layout, so that one build serves both. */
function appWithBothRegistries(routes) {
  const folder = recipeApp();
  const groups = scratch();
  fs.renameSync(path.join(folder, 'app'), path.join(groups, '(fluent)'));
  fs.renameSync(path.join(plainApp(routes), 'app'), path.join(groups, '(plain)'));
  fs.renameSync(groups, path.join(folder, 'app'));
  return folder;
}

const skipTypeCheck = folder =>
  edit(folder, 'next.config.mjs', 'agentRules: false', 'agentRules: false, typescript: { ignoreBuildErrors: true }');

function runBuild(folder, bundler) {
  const options = { cwd: folder, env, encoding: 'utf8', timeout: RUN_LIMIT };
  const { status, stdout, stderr } = spawnSync(process.execPath, [NEXT, 'build', `--${bundler}`], options);
  return { status, log: stripVTControlCharacters(stdout + stderr) };
}

/** What a build printed, which must succeed. */
function build(folder, bundler, { mayWarn } = {}) {
  const { status, log } = runBuild(folder, bundler);
  assert.equal(status, 0, log);
  if (!mayWarn) assert.doesNotMatch(log, /warning|burin: (?![\d,]+ calls? compiled)/i);
  return log;
}

/** What a build printed, which must fail. */
function failedBuild(folder, bundler) {
  const { status, log } = runBuild(folder, bundler);
  assert.equal(status, 1, log);
  return log;
}

/** Runs `next start`, or `next dev` with `devBundler`, on a free loopback port. Gives `url`, which ends in a slash, and `close()`. */
async function start(folder, devBundler) {
  const command = devBundler ? ['dev', `--${devBundler}`] : ['start'];
  const options = { cwd: folder, env, timeout: RUN_LIMIT, detached: true };
  const server = spawn(process.execPath, [NEXT, ...command, '--hostname', '127.0.0.1', '--port', '0'], options);
  const exit = once(server, 'exit');
  let log = '';
  await new Promise((resolve, reject) => {
    server.stdout.on('data', data => /Ready/.test((log += data)) && resolve());
    server.stderr.on('data', data => (log += data));
    exit.then(() => reject(new Error(log)));
  });
  return {
    url: `${/http:\/\/127\.0\.0\.1:\d+/.exec(log)[0]}/`,
    close: () => (process.kill(-server.pid, 'SIGKILL'), exit),
  };
}

module.exports = {
  appFrom,
  appWithBothRegistries,
  build,
  BUNDLERS,
  edit,
  failedBuild,
  installBurin,
  plainApp,
  recipeApp,
  skipTypeCheck,
  start,
};
