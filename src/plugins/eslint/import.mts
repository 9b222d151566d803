import plugin from './index.js';

export const { meta, rules, configs } = plugin;
export default plugin;
