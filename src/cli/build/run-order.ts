import path from 'node:path';
import { isScript, type ModuleRecord } from '../../modules/index.js';
import type { Context, Product } from './product.js';

/** The modules that run before the script has finished. */
const requestsIn = ({ imports, dynamicImports }: ModuleRecord): string[] => [
  ...imports.flatMap(({ request, isType }) => (isType ? [] : request)),
  ...dynamicImports.flatMap(({ request, kind, pattern }) => (kind === 'require' && !pattern ? request : [])),
];

const withoutExtension = (file: string): string => file.replace(/\.[cm]?[jt]sx?$/, '');

/**
 * Each script after those that it imports, as they would run. The walk starts at the folder's index, goes on with the
 * scripts that nothing imports, and ends with cycles that are left over.
 */
export function inRunOrder(products: Product[], { builder }: Context): Product[] {
  const scripts = products.filter(({ input }) => isScript(input.name) && !/\.d\.[cm]?ts$/.test(input.name));
  const byPath = new Map<string, Product>();
  for (const script of scripts.toReversed()) {
    byPath.set(script.input.file, script).set(withoutExtension(script.input.file), script);
  }
  const find = (request: string, importer: string): Product | undefined => {
    if (!request.startsWith('.')) return byPath.get(builder.resolveAlone(request, importer, 'import').file || '');
    const file = path.resolve(path.dirname(importer), request);
    return byPath.get(file) ?? byPath.get(withoutExtension(file)) ?? byPath.get(path.join(file, 'index'));
  };
  const imports = new Map<Product, Product[]>();
  for (const script of scripts) {
    const { file } = script.input;
    const source = builder.files.read(file);
    imports.set(
      script,
      source ? requestsIn(builder.index.recordOf({ file, source })).flatMap(request => find(request, file) ?? []) : [],
    );
  }

  const imported = new Set([...imports.values()].flat());
  const seen = new Set<Product>();
  const order: Product[] = [];
  const visit = (script: Product): void => {
    if (seen.has(script)) return;
    seen.add(script);
    imports.get(script)!.forEach(visit);
    order.push(script);
  };
  const entries = scripts.filter(({ input }) => withoutExtension(input.name) === 'index');
  [...entries, ...scripts.filter(script => !imported.has(script)), ...scripts].forEach(visit);
  return order;
}
