// Runs one contender once, and prints its time, with Node's own start, and this process's peak memory.
const nodeStart = performance.now();
const fs = require('node:fs');

async function main(suiteFile, name) {
  const input = JSON.parse(fs.readFileSync(0, 'utf8'));
  const contender = require(suiteFile).contenders.find(contender => contender.name === name);
  const start = performance.now();
  const output = await contender.run(input);
  const sample = {
    time: (nodeStart + performance.now() - start) / 1000,
    memory: process.resourceUsage().maxRSS / 1024,
  };
  contender.verify(output, input);
  console.log(JSON.stringify(contender.sizes?.(output) ?? { ...sample, ...contender.figures?.(output) }));
}

main(...process.argv.slice(2));
