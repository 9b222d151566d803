import commonJs from './index.js';

// Node would otherwise give the whole `exports` object as the default export.
export default commonJs.default;
export { shakerEvaluator, type PresetOptions } from './index.js';
