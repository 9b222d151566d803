import path from 'node:path';
import type { ChildNode } from 'postcss';
import { folderMark, splitAtQuery, writtenUrl } from './assets.js';
import { excessIn } from './css-limits.js';
import { isRelative, replaceFileUrls } from './urls.js';

/** The stylesheet that a request names from a file. It becomes a dependency of the result. */
export type FindSheet = (request: string, importer: string) => { file: string; text: string } | undefined;

export class ImportError extends Error {
  constructor(
    summary: string,
    readonly hint: string,
  ) {
    super(summary);
  }
}

/** A file is taken in as often as it is imported, so a few files can stand for gigabytes. */
const MAX_SHEETS = 1000;

const STRING = /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/.source;
const OPAQUE = `${STRING}|/\\*[^]*?\\*/|url\\([^"'()]*\\)`;
const IMPORT = new RegExp(`${OPAQUE}|//.*|@import(?![\\w-])((?:${OPAQUE}|[^;{}])*);?`, 'gi');

/** Replaces each `@import` in CSS text. `replace` gets what follows the keyword, and the whole statement. */
export const replaceImports = (css: string, replace: (params: string, statement: string) => string): string =>
  css.replace(IMPORT, (token, params?: string) => (params === undefined ? token : replace(params, token)));

/** `heads` are the at-rules that mean what the import's conditions do, outermost first. */
function readImport(params: string): { url: string; written: string; heads: string[] } {
  const parse = require('postcss-value-parser') as typeof import('postcss-value-parser');
  const [target, ...rest] = parse(params).nodes.filter(({ type }) => type !== 'space' && type !== 'comment');
  const named = target?.type === 'function' && /^url$/i.test(target.value) ? target.nodes[0] : target;
  if (!named || (named === target && target.type !== 'string')) {
    throw new ImportError('This @import names no file.', "Write `@import './file.css';`.");
  }
  const take = (name: string): string | undefined => {
    if (rest[0]?.value.toLowerCase() !== name) return undefined;
    const node = rest.shift()!;
    return node.type === 'function' ? parse.stringify(node.nodes) : '';
  };
  const [layer, supports] = [take('layer'), take('supports')];
  const heads = [
    ...(rest.length > 0 ? [`@media ${params.slice(rest[0].sourceIndex).trim()}`] : []),
    ...(supports ? [`@supports (${supports})`] : []),
    ...(layer === undefined ? [] : [`@layer ${layer}`.trim()]),
  ];
  return { url: named.value, written: parse.stringify(target), heads };
}

/** The browser fetches it, and only from the top of a sheet, so the at-rules around it become its own conditions. */
function remoteImport(written: string, heads: string[]): string {
  const all = (name: string): string[] =>
    heads.flatMap(head => (head.split(' ')[0] === name ? head.slice(name.length + 1) : []));
  const [layers, supports, media] = ['@layer', '@supports', '@media'].map(all);
  const isLeftOut = layers.length + supports.length + media.length < heads.length;
  if (isLeftOut || media.length > 1 || (layers.length > 1 && layers.includes(''))) {
    throw new ImportError(
      `The @import of ${written} stands under conditions that one @import can't state: ${heads.join(', ')}.`,
      'Move it out of them, and write its conditions after the URL.',
    );
  }
  const layer = layers.length > 0 && (layers[0] ? `layer(${layers.join('.')})` : 'layer');
  const tests = supports.length > 1 ? supports.map(test => `(${test})`) : supports;
  const parts = ['@import', written, layer, tests.length > 0 && `supports(${tests.join(' and ')})`, ...media];
  return `${parts.filter(Boolean).join(' ')};`;
}

/** Plain CSS keeps its meaning, nesting included, and loses only comments and spaces. */
function print(node: ChildNode): string {
  if (node.type === 'comment') return '';
  if (node.type === 'decl') {
    const hack = /[*_]$/.exec(node.raws.before ?? '')?.[0] ?? '';
    return `${hack}${node.prop}:${node.value}${node.important ? '!important' : ''};`;
  }
  const head = node.type === 'rule' ? node.selector : `@${node.name} ${node.params}`.trim();
  return node.nodes ? `${head}{${node.nodes.map(print).join('')}}` : `${head};`;
}

function nodesOf(file: string, text: string): ChildNode[] {
  const postcss = require('postcss') as typeof import('postcss').default;
  const excess = excessIn(text);
  if (excess) throw new ImportError(`${path.basename(file)}, which is imported here: ${excess.summary}`, excess.hint);
  try {
    return postcss.parse(text, { map: { prev: false } }).nodes;
  } catch (error) {
    const { reason, line, column } = error as import('postcss').CssSyntaxError;
    throw new ImportError(
      `${path.basename(file)}:${line}:${column}, which is imported here, has a CSS syntax error: ${reason}.`,
      'Fix that file. It must be plain CSS.',
    );
  }
}

/**
 * The rules that one `@import` stands for, inside the at-rules `around`. Their URLs are marked with the folder of the
 * file that wrote them. Only the imports of what a server has are left, each as a rule of its own.
 */
export function rulesOfImport(params: string, around: string[], importer: string, find: FindSheet): string[] {
  let count = 0;

  function follow(params: string, outer: string[], chain: string[]): string[] {
    const { url, written, heads: own } = readImport(params);
    const heads = [...outer, ...own];
    const { name, folder } = writtenUrl(url);
    if (!isRelative(name)) return [remoteImport(written, heads)];

    const from = chain.at(-1)!;
    const [request] = splitAtQuery(name.replace(/#.*/s, ''));
    const sheet = find(request, folder === undefined ? from : path.join(folder, path.basename(from)));
    if (!sheet) {
      const by = chain.length > 1 ? `an @import in ${path.basename(from)}` : 'an @import';
      throw new ImportError(
        `There is no stylesheet at \`${request}\`, which ${by} names.`,
        'Fix the path, which starts from the file that wrote it or at a package, or start it with / if a server has the file.',
      );
    }
    // A browser ignores the import that closes a cycle.
    if (chain.includes(sheet.file)) return [];
    if (++count > MAX_SHEETS) {
      throw new ImportError(`This @import leads to more than ${MAX_SHEETS} others.`, 'Import each file once.');
    }

    const mark = folderMark(sheet.file);
    const rules: string[] = [];
    const blocks: string[] = [];
    const opening = heads.map(head => `${head}{`).join('');
    for (const node of nodesOf(sheet.file, sheet.text)) {
      const atName = node.type === 'atrule' ? node.name.toLowerCase() : '';
      if (node.type === 'atrule' && atName === 'import') {
        for (const css of follow(node.params, heads, [...chain, sheet.file])) {
          if (!css.startsWith('@import')) blocks.push(css.slice(opening.length, css.length - heads.length));
          else rules.push(css);
        }
      } else if (node.type !== 'comment' && atName !== 'charset') {
        blocks.push(
          replaceFileUrls(print(node), (file, suffix) => `url("${mark}${(file + suffix).replace(/\\?"/g, '%22')}")`),
        );
      }
    }
    if (heads.length === 0 || blocks.length === 0) return [...rules, ...blocks];
    // They share one block, since each block of a layer with no name would be a layer of its own.
    return [...rules, opening + blocks.join('') + '}'.repeat(heads.length)];
  }

  return follow(params, around, [importer]);
}
