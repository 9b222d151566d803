import type { LoaderContext } from 'webpack';
import { mayBePrecompiled, transformPrecompiled } from '../../src/transform/precompiled.js';
import { keepStyles, openParcel, seesPlugin } from '../hand-over.js';
import { outputOf, type Incoming, type Output } from '../output.js';

type Loader = LoaderContext<unknown>;

/** Runs last on every script: takes the rules out of precompiled calls, and opens a parcel from another thread. */
function extractLoader(this: Loader, text: string, map?: Incoming, meta?: Parameters<Loader['callback']>[3]): void {
  const parcel = openParcel(text);
  const isScript = seesPlugin(this) && this._module!.type.startsWith('javascript/');
  if (!isScript || !(parcel || mayBePrecompiled(text))) return this.callback(null, text, map, meta);
  const done = this.async();
  extract(this, parcel, [parcel?.[1] ?? text, map]).then(output => done(null, ...output), done);
}

async function extract(loader: Loader, parcel: ReturnType<typeof openParcel>, input: Output): Promise<Output> {
  if (parcel) await keepStyles(loader, parcel[0]);
  const [result, project] = transformPrecompiled({ file: loader.resourcePath, text: input[0] }, loader.rootContext);
  return outputOf(loader, result, project, true, input);
}

export = extractLoader;
