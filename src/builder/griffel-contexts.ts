import type { Resolver } from '../modules/index.js';

/*
 * `burin/react` follows FluentProvider by using Griffel's contexts. It can't import a package that may be missing, so
 * where Griffel is installed, the build puts that import in place of the module that holds burin's own contexts.
 */

const GRIFFEL = '@griffel/react';
const FILE = /[\\/]dist[\\/](esm|src)[\\/]react[\\/](own-)?contexts\.js$/;

const DIRECTION = `const useArrow = /*#__PURE__*/ __resetCSS('>', '<');
const useDirection = () => ({ dir: useArrow() < '>' ? 'rtl' : 'ltr' });`;

const ES_MODULE = `'use client';
import { __resetCSS } from '${GRIFFEL}';
export { RendererProvider, TextDirectionProvider, useRenderer_unstable as useProvidedRenderer } from '${GRIFFEL}';
${DIRECTION}
export { useDirection };
`;

const COMMON_JS = `'use client';
const { __resetCSS, RendererProvider, TextDirectionProvider, useRenderer_unstable } = require('${GRIFFEL}');
${DIRECTION}
module.exports = { RendererProvider, TextDirectionProvider, useDirection, useProvidedRenderer: useRenderer_unstable };
`;

export const CONTEXTS_WORD = 'useProvidedRenderer';

export const isContextsModule = ({ file, text }: { file: string; text: string }): boolean =>
  FILE.test(file) && text.includes(CONTEXTS_WORD);

/** The code to stand for that module, if Griffel is installed. */
export function griffelContexts(file: string, resolve: Resolver): string | undefined {
  const isModule = FILE.exec(file)![1] === 'esm';
  if (!resolve(GRIFFEL, file, isModule ? 'import' : 'require').file) return undefined;
  return isModule ? ES_MODULE : COMMON_JS;
}
