import type { LoaderContext } from 'webpack';
import { isInstalled } from '../../src/build/index.js';
import { compileModule, type Incoming, type Meta } from '../compile-module.js';
import { keepStyles, openParcel, pluginOf } from '../hand-over.js';
import { sessionOf } from '../session.js';
import { LOADER } from './loader-options.js';

/** Runs last on every script: opens a parcel from another thread, and takes the rules out of packages. */
function extractLoader(this: LoaderContext<object>, code: string, map?: Incoming, meta?: Meta): void {
  const plugin = pluginOf(this);
  if (!plugin || !this._module!.type.startsWith('javascript/')) return this.callback(null, code, map, meta);
  const file = this.resourcePath;
  const isCompiled = !isInstalled(file) || this.loaders.some(({ path }) => path === LOADER);
  const compile = (text: string): void =>
    compileModule(this, sessionOf(this, plugin.options), { file, text, map, isCompiled }, true, meta);
  const parcel = openParcel(code);
  if (!parcel) return compile(code);
  keepStyles(this, parcel[0])
    .then(() => compile(parcel[1]))
    .catch(this.async());
}

export = extractLoader;
