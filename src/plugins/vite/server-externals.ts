import type { SessionOf } from './session.js';
import type { Plugin } from './vite.js';

/** Tells the builder which packages a server's bundle leaves for Node to load. */
export const serverExternalsPlugin = (sessionOf: SessionOf): Plugin => ({
  name: 'burin:server-externals',
  apply: 'build',
  generateBundle(_output, bundle) {
    if (this.environment.config.consumer !== 'server') return;
    const { builder } = sessionOf(this.environment);
    const imports = Object.values(bundle).flatMap(file => ('imports' in file ? file.imports : []));
    for (const item of builder.checkServerExternals(imports.filter(name => !(name in bundle))))
      this.warn(builder.format(item));
  },
});
