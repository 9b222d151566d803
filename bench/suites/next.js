const fs = require('node:fs');
const path = require('node:path');
const { assertWhereRulesAre } = require('../apps/fluent-page');
const { appFrom, build, BUNDLERS, edit } = require('../../test/next/app');

function prepare() {
  const [plain, burin] = [appFrom('examples/next-app'), appFrom('examples/next-app')];
  edit(plain, 'next.config.mjs', "import { withBurin } from 'burin/next';", '');
  edit(plain, 'next.config.mjs', 'withBurin(config)', 'config');
  return { plain, burin };
}

const contender = (name, app, bundler) => ({
  name: `${name}, ${bundler}`,
  isBaseline: app === 'plain',
  run: folders => build(folders[app], bundler),
  verify(_log, folders) {
    assertWhereRulesAre(path.join(folders[app], '.next/static'), app === 'burin');
    for (const cache of ['.next', 'node_modules/.cache'])
      fs.rmSync(path.join(folders[app], cache), { recursive: true, force: true });
  },
  figures: () => ({ memory: undefined }),
  runs: 3,
});

module.exports = {
  title: "`next build` of examples/next-app, with no cache of Next's or burin's",
  prepare,
  contenders: BUNDLERS.flatMap(bundler => [
    contender('no style tool', 'plain', bundler),
    contender('burin', 'burin', bundler),
  ]),
};
