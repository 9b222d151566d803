import { SHARED_OPTIONS } from '../src/builder/index.js';
import { aBoolean, checkOptions } from '../src/diagnostics/index.js';
import { shakerEvaluator } from '../evaluators/public.js';
import { burinPlugin, type PresetOptions } from './plugin.js';

/** Compiles style calls. The rules stay in the JavaScript, for the app's build to extract. */
function burinPreset(_api: unknown, options: PresetOptions = {}): { plugins: [unknown, PresetOptions][] } {
  checkOptions(options, { ...SHARED_OPTIONS, generateMetadata: aBoolean });
  return { plugins: [[burinPlugin, options]] };
}

export default burinPreset;
export { shakerEvaluator, type PresetOptions };
