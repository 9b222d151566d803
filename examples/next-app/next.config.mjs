import { withBurin } from 'burin/next';

/** @type {import('next').NextConfig} */
const config = {
  // Without these, Next asks the npm registry about upgrades, and writes an AGENTS.md.
  experimental: { agentUpgrade: false },
  agentRules: false,
};

export default withBurin(config);
