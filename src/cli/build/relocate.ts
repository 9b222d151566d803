import type { File, Node } from '@babel/types';
import path from 'node:path';
import { importedAsset, type Splice } from '../../builder/index.js';
import { relativePath } from '../../diagnostics/index.js';
import { visitOffsets } from '../../modules/index.js';
import { shown } from '../paths.js';
import type { Context, Product } from './product.js';

const RELATIVE_STRING = /(['"`])(\.\.?(?:\/[^'"`\n?#\\]*)?)(?=\1|[?#])/g;
const LOADER = /^(import|require(\.resolve)?|import\.meta\.resolve)$/;

/** Whether a string names a module, or a file beside one. */
function isRequest(node: Node, parent: Node, text: string): boolean {
  const textOf = ({ start, end }: Node): string => text.slice(start!, end!);
  if (parent.type === 'CallExpression') return parent.arguments[0] === node && LOADER.test(textOf(parent.callee));
  if (parent.type === 'NewExpression') {
    return textOf(parent.callee) === 'URL' && parent.arguments.map(textOf)[1] === 'import.meta.url';
  }
  if (parent.type === 'TSModuleDeclaration') return parent.id === node;
  if (parent.type === 'TSImportType' || parent.type === 'TSExternalModuleReference') return true;
  return 'source' in parent && parent.source === node;
}

function parse(file: string, text: string, { builder }: Context): File | undefined {
  try {
    if (!/\.d\.[cm]?ts$/.test(file)) return builder.parse(file, text);
    const { parse } = require('@babel/parser') as typeof import('@babel/parser');
    return parse(text, { sourceType: 'module', errorRecovery: true, plugins: [['typescript', { dts: true }]] }) as File;
  } catch {
    return undefined;
  }
}

/** Mends the relative imports that would lead elsewhere from the output's place. */
export function relocate(text: string, product: Product, context: Context): Splice[] {
  const { file } = product.input;
  const folder = path.dirname(product.output);
  const strays = new Map<number, { request: string; target: string; isAsset: boolean }>();
  for (const { index, 2: request } of text.matchAll(RELATIVE_STRING)) {
    const original = path.resolve(path.dirname(file), request);
    const own = context.tree.outputOf(original);
    const isAsset = !own && importedAsset(original, '') !== undefined;
    const target = own ?? original;
    if (isAsset || target !== path.resolve(folder, request)) strays.set(index, { request, target, isAsset });
  }
  if (strays.size === 0) return [];

  const ast = parse(file, text, context);
  if (!ast) {
    product.warnings.push(
      `${shown(file)} could not be parsed, so its imports from outside the folder were not adjusted.`,
    );
    return [];
  }
  const splices: Splice[] = [];
  visitOffsets(ast.program, [...strays.keys()], (node, ancestors) => {
    const stray = strays.get(node.start!);
    if (!stray || !isRequest(node, ancestors.at(-1)!, text)) return;
    const { request, target, isAsset } = stray;
    const relative = relativePath(folder, (isAsset && product.placeAsset(target)) || target) || '.';
    const fixed = (/^\.\.?(\/|$)/.test(relative) ? relative : `./${relative}`) + (request.endsWith('/') ? '/' : '');
    const start = node.start! + 1;
    const code = fixed.replaceAll(text[node.start!], '\\$&');
    if (code !== request) splices.push({ start, end: start + request.length, code });
  });
  return splices.sort((a, b) => a.start - b.start);
}
