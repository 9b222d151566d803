import type { LoaderContext } from 'webpack';
import { compileModule, type Incoming, type Meta } from '../../../../loader/compile-module.js';
import { keepStyles, takeInlineStyles, pluginOf } from '../../../../loader/hand-over.js';
import { fileOf } from '../../../../loader/requests.js';
import { sessionOf } from '../../../../loader/session.js';
import { LOADER } from './loader-options.js';
import { withPlacing } from './style-loader.js';

/** Runs last on every script: compiles what `burin/loader` did not see, takes out precompiled rules, and takes inline styles. */
function extractLoader(this: LoaderContext<object>, code: string, map?: Incoming, meta?: Meta): void {
  const plugin = pluginOf(this);
  if (!plugin || !this._module!.type.startsWith('javascript/')) return this.callback(null, code, map, meta);
  const file = fileOf(this);
  const isCompiled = this.loaders.some(({ path }) => path === LOADER);
  const compile = (text: string): void =>
    compileModule(this, sessionOf(this, plugin.options), { file, text, map, isCompiled }, true, meta);
  const inline = takeInlineStyles(code);
  if (!inline) return compile(withPlacing(file, code));
  keepStyles(this, inline[0])
    .then(() => compile(inline[1]))
    .catch(this.async());
}

export = extractLoader;
