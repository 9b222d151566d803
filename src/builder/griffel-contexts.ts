import { createRequire } from 'node:module';
import path from 'node:path';
import { requestFrom } from '../diagnostics/index.js';
import type { Files, Resolver } from '../modules/index.js';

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

function resolveByNode(request: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(request);
  } catch {
    return undefined;
  }
}

/** A file of the app, or of one of its dependencies, that can import Griffel. A strict package manager lets no other. */
function userOfGriffel(root: string, files: Files): string | undefined {
  const manifest = files.manifestOf(path.join(root, 'package.json'));
  if (!manifest) return undefined;
  const { dependencies, devDependencies } = JSON.parse(files.read(manifest.file)!.text) as Record<string, object>;
  // Node is asked, since a dev server takes each request of its own for a package that the page needs.
  const packages = Object.keys({ ...dependencies, ...devDependencies }).flatMap(
    name => resolveByNode(`${name}/package.json`, manifest.file) ?? resolveByNode(name, manifest.file) ?? [],
  );
  return [...packages.filter(path.isAbsolute), manifest.file].find(file => resolveByNode(GRIFFEL, file));
}

/** The code to stand for that module, if Griffel is installed. */
export function griffelContexts(file: string, resolve: Resolver, root: string, files: Files): string | undefined {
  const [code, kind] =
    FILE.exec(file)![1] === 'esm' ? ([ES_MODULE, 'import'] as const) : ([COMMON_JS, 'require'] as const);
  if (resolve(GRIFFEL, file, kind).file) return code;
  const user = userOfGriffel(root, files);
  const found = user && resolve(GRIFFEL, user, kind).file;
  return found
    ? code.replaceAll(`'${GRIFFEL}'`, () => JSON.stringify(requestFrom(path.dirname(file), found)))
    : undefined;
}
