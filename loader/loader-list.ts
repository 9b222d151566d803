import type { LoaderContext } from 'webpack';
import { isRspack } from './bundler.js';

const listsOf = new WeakMap<object, (() => void)[]>();

/**
 * Takes the loader off its module's list once the modules are built. ts-loader keeps that list, and after an edit runs
 * the loaders behind its own through the finished compilation, which never answers. With none there, it reads the disk.
 */
export function leaveListWhenDone({ loaders, loaderIndex, _compiler, _compilation }: LoaderContext<unknown>): void {
  if (!_compiler?.watchMode || isRspack(_compiler) || !_compilation?.hooks) return;
  if (!listsOf.has(_compilation)) {
    const removals: (() => void)[] = [];
    listsOf.set(_compilation, removals);
    _compilation.hooks.finishModules.tap('burin', () => removals.splice(0).forEach(remove => remove()));
  }
  listsOf.get(_compilation)!.push(() => loaders.splice(loaderIndex, 1));
}
