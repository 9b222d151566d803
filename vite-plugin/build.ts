import { checkMinified, isError } from '../src/build/index.js';
import { addSheet, planBundle } from './bundle-sheets.js';
import { SCRIPTS, type SessionOf } from './session.js';
import type { Environment, Plugin } from './vite.js';

const ADVICE = "Set `build.cssTarget` to current browsers, such as ['chrome120', 'firefox120', 'safari17'].";

/** In a build, each module keeps its rules as data until the chunks are known. */
export function buildPlugin(sessionOf: SessionOf): Plugin {
  const plans = new WeakMap<Environment, ReturnType<typeof planBundle>>();
  return {
    name: 'burin',
    apply: 'build',
    enforce: 'pre',
    buildStart() {
      sessionOf(this.environment).builder.invalidate();
    },
    transform: {
      filter: { id: SCRIPTS },
      async handler(text, id) {
        const { code = text, map, styles } = (await sessionOf(this.environment).transform(this, text, id)) ?? {};
        return code === text ? undefined : { code, map, meta: { burin: styles } };
      },
    },
    renderStart() {
      plans.delete(this.environment);
    },
    async renderChunk(_code, chunk, _output, { chunks }) {
      const { environment } = this;
      // Vite would insert the sheet into `document`, which a worker lacks.
      if (environment.config.isWorker) return;
      const isFirst = !plans.has(environment);
      const { builder } = sessionOf(environment);
      if (isFirst) plans.set(environment, planBundle(this, chunks, builder));
      const { sheets, diagnostics } = await plans.get(environment)!;
      for (const item of isFirst ? diagnostics : []) if (!isError(item)) this.warn(builder.format(item));
      if (isFirst && diagnostics.some(isError)) this.error(builder.errorOf(diagnostics.filter(isError)).message);
      if (sheets.has(chunk.fileName)) await addSheet(this, chunk, sheets.get(chunk.fileName)!);
    },
    generateBundle: {
      order: 'post',
      async handler(_output, bundle) {
        const { sheets = [] } = (await plans.get(this.environment)) ?? {};
        const css = Object.values(bundle).flatMap(file =>
          'source' in file && file.fileName.endsWith('.css') ? `${file.source}` : [],
        );
        const { format } = sessionOf(this.environment).builder;
        for (const item of checkMinified(sheets.values(), css.join(''), ADVICE)) this.warn(format(item));
      },
    },
  };
}
