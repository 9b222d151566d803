import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { LoaderContext } from 'webpack';
import { dependOnTransform, isUnknownLoader } from '../../../loader/transformer.js';
import { packageOf, type Files, type Transformed, type Transformer } from '../../modules/index.js';
import { rulesFor, type TurbopackRule } from './turbopack-rules.js';

type Loader = LoaderContext<unknown>;
type Use = TurbopackRule['loaders'][number];

interface Run {
  result?: [string | Buffer];
  fileDependencies: string[];
  missingDependencies: string[];
  contextDependencies: string[];
}

/** Runs loaders with the runner that Turbopack uses, and what this loader's own context can lend them. */
function runLoaders(loaders: Use[], resource: string, loader: Loader): Promise<Transformed & { folders: string[] }> {
  const runner = createRequire(path.join(loader.rootContext, 'package.json'))('next/dist/compiled/loader-runner');
  const { rootContext, mode, target, getResolve, getLogger, utils } = loader;
  const context = {
    ...{ rootContext, mode, target, getResolve, getLogger, utils, fs: loader.fs, sourceMap: false },
    getOptions(this: { query: unknown }) {
      return typeof this.query === 'object' ? this.query : {};
    },
    // Turbopack reports these when it loads the file itself.
    emitWarning() {},
    emitError() {},
  };
  return new Promise((resolve, reject) =>
    runner.runLoaders({ resource, loaders, context, readResource: fs.readFile }, (error: unknown, run: Run) => {
      if (error || !run.result) return reject(error);
      const { fileDependencies: dependencies, missingDependencies: missing, contextDependencies: folders } = run;
      resolve({ text: `${run.result[0]}`, dependencies, missing, folders });
    }),
  );
}

/** Gives a style what the app's `turbopack.rules` make of a file. Turbopack has no way to ask it for a module. */
export function turbopackTransformer(rules: TurbopackRule[], loader: Loader, files: Files): Transformer {
  const { rootContext: root, mode } = loader;
  function found(use: Use): Use {
    try {
      return { ...use, loader: createRequire(path.join(root, 'package.json')).resolve(use.loader) };
    } catch {
      return use;
    }
  }
  return {
    transformOf({ file, query = '' }) {
      const applied = rulesFor(rules, { root, file, query, mode, text: () => files.read(file)?.text ?? '' });
      // In one rule the last loader runs first, and so do the loaders of the first rule.
      const loaders = applied.flatMap(rule => rule.loaders.map(found).reverse()).reverse();
      const unknown = loaders.find(isUnknownLoader);
      if (!unknown) return undefined;
      const rewriter = packageOf(unknown.loader) ?? path.basename(unknown.loader);
      const isCertain = applied.every(rule => rule.isCertain);
      async function run(written: string): Promise<Transformed> {
        const made = await runLoaders(loaders, file + query, loader).catch(() => undefined);
        if (!made) return { rewriter };
        if (isCertain) return made;
        // Loaders that may not run do no harm if they only add text around the file.
        return { ...made, text: undefined, rewriter: made.text!.includes(written) ? undefined : rewriter };
      }
      return { key: query, run };
    },
    onUse: transformed => dependOnTransform(loader, transformed),
  };
}
