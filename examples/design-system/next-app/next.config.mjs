import { withBurin } from 'burin/next';

// Without these two, Next asks the npm registry about upgrades, and writes an AGENTS.md.
export default withBurin({ experimental: { agentUpgrade: false }, agentRules: false });
