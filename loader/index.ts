import type { LoaderContext } from 'webpack';
import { compileModule, type Incoming, type Meta } from './compile-module.js';
import { pluginOf } from './hand-over.js';
import { leaveListWhenDone } from './loader-list.js';
import type { LoaderOptions } from './options.js';
import { fileOf } from './requests.js';
import { sessionOf } from './session.js';

/** Compiles the style calls in a module, and leaves the rest of it, types and JSX too, for the loaders that follow. */
function burinLoader(this: LoaderContext<LoaderOptions>, text: string, map?: Incoming, meta?: Meta): void {
  const session = sessionOf(this);
  const extract = session.options.extract ?? !!pluginOf(this);
  leaveListWhenDone(this);
  compileModule(this, session, { file: fileOf(this), text, map }, extract, meta);
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export a type beside `export =`
declare namespace burinLoader {
  export type Options = LoaderOptions;
}

export = burinLoader;
