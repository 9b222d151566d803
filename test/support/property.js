const seed = Number(process.env.PROPERTY_SEED || 4);
if (!Number.isInteger(seed)) throw new Error(`PROPERTY_SEED must be an integer, not "${process.env.PROPERTY_SEED}".`);

/** fast-check's parameters for a property that is tried `numRuns` times, unless `PROPERTY_RUNS` says otherwise. */
const runs = numRuns => ({ seed, numRuns: Number(process.env.PROPERTY_RUNS || numRuns) });

module.exports = { runs };
