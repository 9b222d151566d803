const { spawn } = require('node:child_process');
const { on } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { eventually } = require('./patience');
const { onDisk } = require('./project');
const { runModules } = require('./run-modules');
const { root, writeFiles } = require('./scratch');
const { nextDifferent } = require('./sentinel');

const BIN = path.join(root, 'dist/src/cli/index.js');
const END_OF_BUILD = /^(Compiled .* is up to date|Found \d+ errors?, so nothing was written).*\n/m;
const PROGRESS = /^(Stylesheet: |Read from the environment|Watching).*/gm;

/** Starts the command. `readUntil(pattern)` waits for a match, and consumes the output that far. */
function startCommand(cwd, args, env) {
  // One pipe for both streams keeps the messages in the order in which they were printed.
  const child = spawn('sh', ['-c', 'exec "$@" 2>&1', 'sh', process.execPath, BIN, ...args], {
    cwd,
    env: { ...process.env, NODE_ENV: undefined, ...env },
  });
  const exit = new Promise(resolve => child.on('exit', (...status) => resolve(status)));
  child.stdout.setEncoding('utf8').on('end', () => child.stdout.emit('data', null));
  const chunks = on(child.stdout, 'data');
  let unread = '';

  async function readUntil(pattern) {
    const failure = () => `The command never printed ${pattern}. It printed:\n${unread}`;
    while (!pattern.test(unread)) {
      const [chunk] = (await eventually(chunks.next(), failure)).value;
      if (!chunk) throw new Error(failure());
      unread += chunk;
    }
    const match = pattern.exec(unread);
    const before = unread.slice(0, match.index);
    unread = unread.slice(match.index + match[0].length);
    return { before, match: match[0] };
  }
  return { exit, readUntil, stop: signal => (child.kill(signal), exit) };
}

function startBuild(folder, { options, define, extract }, ...flags) {
  writeFiles(folder, { 'burin.config.cjs': `module.exports = ${JSON.stringify({ define, ...options })};` });
  const sheet = extract ? ['--css', 'dist/styles.css'] : [];
  const command = startCommand(folder, ['build', '.', '--out', 'dist', '--no-source-maps', ...sheet, ...flags]);

  async function next() {
    const { before, match } = await command.readUntil(END_OF_BUILD);
    const text = stripVTControlCharacters(before).replace(PROGRESS, '').trim();
    const messages = text.split(/^(?=warning: )/m).filter(Boolean);
    if (match.startsWith('Found')) {
      return { errors: [text], warnings: messages.filter(message => message.startsWith('warning: ')) };
    }
    const out = path.join(folder, 'dist');
    const sheets = extract ? [withPublicUrls(fs.readFileSync(path.join(out, 'styles.css'), 'utf8'), out)] : [];
    const ran = await runModules(out);
    return { ...ran, errors: [], warnings: messages, sheets, css: (extract ? sheets : ran.rules).join('\n') };
  }
  return { ...command, next };
}

/** Gives each URL that leads to a file of the output the form that a bundler would. */
const withPublicUrls = (css, out) =>
  css.replace(/(?<=url\(["']?)[^"')?#]+/g, url =>
    fs.existsSync(path.join(out, decodeURI(url))) ? `/static/${path.basename(url)}` : url,
  );

/** Runs `burin build` over a project, with `--css` for `settings.extract`, and then runs the output's `entry.*`. */
async function build(project, settings = {}) {
  const { next, exit } = startBuild(onDisk(project), settings);
  const result = await next();
  const [status] = await exit;
  if (status !== (result.errors.length ? 1 : 0)) throw new Error(`The command ended with status ${status}.`);
  return result;
}

/** Builds with `--watch`, calls `edit(folder)`, and returns the results from before and after. */
async function rebuild(project, settings, edit) {
  const folder = onDisk(project);
  const { next, readUntil, stop } = startBuild(folder, settings, '--watch');
  try {
    const before = await next();
    await readUntil(/^Watching.*\n/m);
    edit(folder);
    return [before, await nextDifferent(next, before)];
  } finally {
    await stop('SIGKILL');
  }
}

module.exports = { BIN, build, rebuild, startCommand };
