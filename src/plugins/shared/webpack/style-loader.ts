import type { Chunk, Compilation } from 'webpack';
import type { Sheet } from '../../../stylesheet/index.js';
import type { CodeFor } from './runtime-module.js';
import type { SheetNames } from './sheet-names.js';

/*
 * style-loader appends the app's CSS to the head as its modules run. That is before rules that are inserted at run
 * time, but after linked sheets. So each of its elements is moved ahead of the first sheet.
 */

const INSERTER = /[\\/]style-loader[\\/]dist[\\/]runtime[\\/]insertStyleElement\.js$/;
const PLACE = '__webpack_require__.burinPlace';

/** A module's code, which is changed only for the function that gives style-loader its elements. */
export const withPlacing = (file: string, code: string): string =>
  INSERTER.test(file)
    ? `${code}
module.exports = (function (insert) {
  return function (options) {
    var element = insert(options);
    if (${PLACE}) ${PLACE}(element);
    return element;
  };
})(module.exports);`
    : code;

export function placingCode(compilation: Compilation, sheets: Map<Chunk, Sheet>, names: SheetNames): CodeFor {
  const inserters = [...compilation.modules].filter(module => INSERTER.test(module.nameForCondition() ?? ''));
  const holders = new Set(inserters.flatMap(module => compilation.chunkGraph.getModuleChunks(module)));
  return runtime => {
    const chunks = holders.size > 0 ? [...runtime.getAllReferencedChunks()] : [];
    const own = [...sheets].filter(([chunk]) => chunks.includes(chunk));
    if (own.length === 0 || !chunks.some(chunk => holders.has(chunk))) return undefined;
    const text = `var names = ${names.codeFor(own)};
${PLACE} = function (element) {
  var first;
  for (var node = element; (node = node.previousElementSibling); ) {
    var path = node.rel === 'stylesheet' ? node.href.split('?')[0] + '?' : '';
    if (names.some(function (name) { return path.indexOf('/' + name.split('?')[0] + '?') >= 0; })) first = node;
  }
  if (first) first.parentNode.insertBefore(element, first);
};`;
    return { text, needs: [] };
  };
}
