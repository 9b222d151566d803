const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { EVENT_LIMIT, RUN_LIMIT } = require('../support/patience');
const { root, scratch } = require('../support/scratch');

test('under Vitest, styles are compiled, apply in jsdom beside those of Fluent, and templates have classes', () => {
  const folder = scratch({
    'package.json': '{ "type": "module" }',
    'vitest.config.js': `import burin from 'burin/vite';
      export default {
        plugins: [burin()],
        define: { __GAP__: '"6px"' },
        resolve: { alias: { '~ink': '/ink.ts' } },
        test: { environment: 'jsdom' },
      };`,
    'ink.ts': "export enum Ink { Alert = 'rgb(255, 0, 0)' }",
    'label.ts': `import { makeStyles } from '@fluentui/react-components';
      import { css } from '@linaria/core';
      import { Ink } from '~ink';
      export const useStyles = makeStyles({ root: { color: Ink.Alert, marginTop: __GAP__ } });
      export const title = css\`order: 1;\`;`,
    'label.test.js': `import { Label } from '@fluentui/react-components';
      import { createElement } from 'react';
      import { flushSync } from 'react-dom';
      import { createRoot } from 'react-dom/client';
      import { expect, test } from 'vitest';
      import { title, useStyles } from './label';

      test('styles apply', () => {
        const App = () => createElement(Label, { className: useStyles().root });
        const box = document.body.appendChild(document.createElement('div'));
        flushSync(() => createRoot(box).render(createElement(App)));
        const { color, marginTop } = getComputedStyle(box.firstChild);
        expect([color, marginTop]).toEqual(['rgb(255, 0, 0)', '6px']);
      });

      test('a template is a class name', () => expect(title).toMatch(/^\\w+$/));`,
  });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(root, path.join(folder, 'node_modules/burin'), 'junction');
  const vitest = path.join(root, 'node_modules/vitest/vitest.mjs');
  const options = { cwd: folder, encoding: 'utf8', timeout: RUN_LIMIT };
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [vitest, 'run', '--reporter=json', `--testTimeout=${EVENT_LIMIT}`],
    options,
  );
  assert.match(stdout, /"numPassedTests":2,"numFailedTests":0/, stdout + stderr);
});
