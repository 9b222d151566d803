import type { Chunk, Compilation, Entrypoint } from 'webpack';
import type { Sheet } from '../../../stylesheet/index.js';
import type { CodeFor } from './runtime-module.js';
import type { SheetNames } from './sheet-names.js';

function isContainer({ chunkGraph }: Compilation, entry: Entrypoint): boolean {
  const modules = [...chunkGraph.getChunkEntryModulesIterable(entry.getEntrypointChunk())];
  return modules.some(module => module.identifier().startsWith('container entry'));
}

/** Whether the build exposes, shares or loads modules through Module Federation. */
export const isFederated = ({ modules }: Compilation): boolean =>
  [...modules].some(
    module =>
      /^(remote|(consume|provide)-(shared-)?module|consume-shared)/.test(module.type) ||
      module.identifier().startsWith('container entry'),
  );

/**
 * No page links the first sheet of a Module Federation container. So its runtime does, ahead of the first chunk that
 * it loads, exposed or shared, and each chunk waits for it. By then a public path that is set at run time is known.
 */
export function containerCode(compilation: Compilation, sheets: Map<Chunk, Sheet>, names: SheetNames): CodeFor {
  const { ensureChunk, publicPath, scriptNonce } = compilation.compiler.webpack.RuntimeGlobals;
  const { crossOriginLoading } = compilation.outputOptions;
  const containers = [...compilation.entrypoints.values()].filter(entry => isContainer(compilation, entry));
  return runtime => {
    const chunks = containers.flatMap(entry => (entry.getRuntimeChunk() === runtime ? entry.chunks : []));
    const first = [...sheets].filter(([chunk, { css, imports }]) => chunks.includes(chunk) && (css || imports));
    if (first.length === 0) return undefined;
    const text = `var ensure = ${ensureChunk}, linked = {};
function link(name) {
  return linked[name] = linked[name] || new Promise(function (resolve, reject) {
    var tag = document.createElement('link');
    tag.rel = 'stylesheet';
    tag.href = ${publicPath} + name;
    if ([].some.call(document.styleSheets, function (sheet) { return sheet.href === tag.href; })) return resolve();
    if (${scriptNonce}) tag.nonce = ${scriptNonce};${crossOriginLoading ? `\n    tag.crossOrigin = ${JSON.stringify(crossOriginLoading)};` : ''}
    tag.onload = resolve;
    tag.onerror = function () {
      delete linked[name];
      tag.parentNode.removeChild(tag);
      reject(new Error('Loading the stylesheet ' + tag.href + ' failed.'));
    };
    document.head.appendChild(tag);
  });
}
if (typeof document !== 'undefined') ${ensureChunk} = function () {
  return Promise.all(${names.codeFor(first)}.map(link).concat(ensure.apply(this, arguments)));
};`;
    return { text, needs: [ensureChunk, publicPath] };
  };
}
