import type { Node } from '@babel/types';
import path from 'node:path';
import { placeOf } from '../../evaluators/index.js';
import { replaceFileUrls } from '../../src/compiler/urls.js';
import { requestFor, splitAtQuery } from '../../src/transform/assets.js';
import { BurinError } from '../../src/transform/error.js';
import type { Transformed } from '../../src/transform/transform.js';
import type { Context, Product } from './product.js';

function styleWith(request: string, { parsed, calls }: Transformed, root: string): Node {
  for (const { call, rules, locate } of calls) {
    for (const rule of rules) {
      let isNamed = false;
      replaceFileUrls(rule.css, url => ((isNamed ||= requestFor(url, parsed!.file, root) === request), url));
      if (isNamed) return rule.path ? locate(rule.path) : call.node;
    }
  }
  return calls[0].call.node;
}

/** The file that a style's `url()` asks for. If there is none, that is an error of the product's. */
export function findAsset(
  request: string,
  result: Transformed,
  product: Product,
  context: Context,
): string | undefined {
  const { project, resolver } = context;
  const [name] = splitAtQuery(request);
  const importer = product.input.file;
  const {
    file,
    dependencies = [],
    missing = [],
  } = name.startsWith('.') ? { file: path.resolve(path.dirname(importer), name) } : resolver(name, importer, 'import');
  for (const dependency of [...dependencies, ...missing]) product.read(dependency);
  if (file && product.read(file)) return file;

  const report = {
    place: placeOf(result.parsed!, styleWith(request, result, project.root)),
    summary: `There is no file at \`${name}\`, which a url() names.`,
    hint: 'Mend the path, or start it with / if a server has the file.',
  };
  product.errors.push(new BurinError(report, project.root).message);
  return undefined;
}
