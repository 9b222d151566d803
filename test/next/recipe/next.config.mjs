import { BurinPlugin } from 'burin/webpack';

/** @type {import('next').NextConfig} */
export default {
  turbopack: {
    rules: {
      '*.{js,jsx,ts,tsx}': { condition: { not: 'foreign' }, loaders: ['burin/loader'] },
    },
  },

  // Used with --webpack.
  webpack(config) {
    config.module.rules.push({ test: /\.[jt]sx?$/, exclude: /node_modules/, enforce: 'pre', loader: 'burin/loader' });
    config.plugins.push(new BurinPlugin());
    return config;
  },

  // Without these, Next asks the npm registry about upgrades, and writes an AGENTS.md.
  experimental: { agentUpgrade: false },
  agentRules: false,
};
