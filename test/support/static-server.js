const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');
const { readFiles } = require('./project');

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/**
 * Serves a build's output on a free loopback port.
 *
 * @param {object | string} output `{ 'relative/path': contents }`, or a folder
 * @param {object} [settings.headers] sent with every file
 * @param {string | false} [settings.charset] false names none
 * @returns `url`, which ends in a slash, and `close()`
 */
async function serve(output, { headers, charset = 'utf-8' } = {}) {
  const files = new Map(Object.entries(typeof output === 'string' ? readFiles(output) : output));
  const server = http.createServer((request, response) => {
    const asked = request.url.replace(/\?.*/, '').slice(1) || 'index.html';
    const name = files.has(`${asked}/index.html`) ? `${asked}/index.html` : asked;
    // Chromium asks for an icon by itself, and logs an error if that fails.
    if (!files.has(name)) return response.writeHead(name === 'favicon.ico' ? 204 : 404).end();
    const type = TYPES[path.extname(name)];
    response.writeHead(200, {
      ...(type && { 'content-type': charset ? `${type}; charset=${charset}` : type }),
      ...headers,
    });
    response.end(files.get(name));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close: () => new Promise(resolve => server.close(resolve).closeAllConnections()),
  };
}

module.exports = { serve };
