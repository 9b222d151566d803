import { isLowered, LOWERED } from '../src/stylesheet/index.js';
import { addSheet, planBundle } from './bundle-sheets.js';
import type { ViteOptions } from './options.js';
import { SCRIPTS, type SessionOf } from './session.js';
import type { Environment, Plugin } from './vite.js';

const ADVICE = "Set `build.cssTarget` to current browsers, such as ['chrome120', 'firefox120', 'safari17'].";

/** In a build, each module keeps its rules as data until the chunks are known. */
export function buildPlugin(options: ViteOptions, sessionOf: SessionOf): Plugin {
  const plans = new WeakMap<Environment, ReturnType<typeof planBundle>>();
  return {
    name: 'burin',
    apply: 'build',
    enforce: 'pre',
    buildStart() {
      sessionOf(this.environment).compiler.recheck();
    },
    transform: {
      filter: { id: SCRIPTS },
      async handler(text, id) {
        const { code, map, styles } = await sessionOf(this.environment).transform(this, text, id);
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
      if (isFirst) plans.set(environment, planBundle(this, chunks, sessionOf(environment).writer, options));
      const { sheets, errors, warnings } = await plans.get(environment)!;
      if (isFirst) for (const warning of warnings) this.warn(warning);
      if (isFirst && errors.length > 0) this.error(errors.join('\n\n'));
      if (sheets.has(chunk.fileName)) await addSheet(this, chunk, sheets.get(chunk.fileName)!);
    },
    generateBundle: {
      order: 'post',
      async handler(_output, bundle) {
        const { sheets = [] } = (await plans.get(this.environment)) ?? {};
        const css = Object.values(bundle).flatMap(file =>
          'source' in file && file.fileName.endsWith('.css') ? `${file.source}` : [],
        );
        if ([...sheets.values()].some(sheet => css.some(text => isLowered(sheet, text))))
          this.warn(`${LOWERED} ${ADVICE}`);
      },
    },
  };
}
