const path = require('node:path');

/** A cold build has an empty cache, and pays for filling it. `build` gets the input and Vite's plugins. */
const coldAndSecond = (build, verify) => [
  {
    name: 'burin',
    run: input => build(input, [require('burin/vite')({ cache: path.join(input.folder, `cache-${process.pid}`) })]),
    verify,
  },
  { name: 'burin, second time', run: input => build(input, [require('burin/vite')()]), verify, warmsUp: true },
];

module.exports = { coldAndSecond };
