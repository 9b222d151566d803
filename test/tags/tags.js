const assert = require('node:assert/strict');
const { build } = require('../support/webpack');

const IMPORTS = "import { css, cx, makeResetStyles, makeStyles, styled } from 'burin/react';\n";

/** Extracts, with each class named after its variable. A string is the entry, from line 2 on. */
function attempt(project, { config, ...settings } = {}) {
  return build(typeof project === 'string' ? { 'entry.js': IMPORTS + project } : project, {
    extract: true,
    run: false,
    options: { classNameSlug: '[title]' },
    output: { library: { type: 'commonjs2' } },
    config: { externals: /^(burin|react|@linaria|@fluentui)\b/, externalsType: 'commonjs', ...config },
    ...settings,
  });
}

const compact = css => css.replace(/\/\*[^]*?\*\/|\n/g, '');

/** As `attempt`, for a build that must be clean. `load()` runs the bundle and gives its exports. */
async function compile(project, settings) {
  const result = await attempt(project, settings);
  assert.deepEqual([...result.errors, ...result.warnings], []);
  function load() {
    const module = { exports: {} };
    new Function('module', 'exports', 'require', result.files['main.js'])(module, module.exports, require);
    return module.exports;
  }
  return { ...result, css: compact(result.css), load };
}

const PRODUCTION = { config: { mode: 'production', optimization: { minimize: false } } };

module.exports = { attempt, compact, compile, IMPORTS, PRODUCTION };
