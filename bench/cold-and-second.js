const path = require('node:path');

/** A cold build has an empty cache, and pays for filling it. `build` gets the input and the plugins. */
const coldAndSecond = (host, build, verify) => [
  {
    name: 'burin',
    run: input => build(input, [require(`burin/${host}`)({ cache: path.join(input.folder, `cache-${process.pid}`) })]),
    verify,
  },
  { name: 'burin, second time', run: input => build(input, [require(`burin/${host}`)()]), verify, warmsUp: true },
];

module.exports = { coldAndSecond };
