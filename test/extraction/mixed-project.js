const { styleFile } = require('../support/project');
const { lazy } = require('./extract');

/** A project with each source of rules that a rebuild must keep: a token, a lazy chunk, an asset and a package. */
const project = {
  'entry.js': styleFile(
    "color: ink, '@media print': { order: 2 }",
    `import 'kit'; import { ink } from './theme'; ${lazy('page')}`,
  ),
  'theme.js': "export const ink = 'red';",
  'page.ts': styleFile("order: 1, backgroundImage: 'url(./dot.svg)'"),
  'dot.svg': '<svg/>',
  'node_modules/kit/package.json': '{ "name": "kit", "version": "1.0.0" }',
  'node_modules/kit/index.js': `import { __resetStyles } from '@griffel/react';
    export const useReset = __resetStyles('r1abc', null, ['.r1abc{top:0;}']);`,
};
const output = { assetModuleFilename: '[contenthash][ext]' };

module.exports = { output, project };
