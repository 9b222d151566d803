// Inputs that are large in one way each. `files(count)` makes one, whose sheet has `--item` once for each item.
const [SMALL, LARGE] = [1000, 8000];

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const script = code => ({
  command: 'build src --out out --css out/a.css --no-cache',
  sheet: 'out/a.css',
  files: count => ({ 'src/a.js': `import { css, makeStaticStyles, makeStyles } from 'burin';\n${code(count)}` }),
});
const tokens = token => ({
  command: 'tokens a.yaml --out out',
  sheet: 'out/tokens.css',
  files: count => ({ 'a.yaml': `base: &base { value: red }\n${lines(count, i => `item${i}: ${token(i, count)}`)}` }),
});
const rules = count => lines(count, i => `.k${i} { --item: ${i}; }`);
const call = (i, more = '') => `export const use${i} = makeStyles({ a: { '--item': ${i}, ${more} } });`;

const INPUTS = {
  'slots of one call': script(
    count => `export default makeStyles({${lines(count, i => `s${i}: { '--item': ${i} },`)}});`,
  ),
  'rules of one static string': script(count => `export default makeStaticStyles(\`${rules(count)}\`);`),
  'rules of one template': script(count => `export default css\`${rules(count)}\`;`),
  'templates in one file': script(count => lines(count, i => `const c${i} = css\`--item: ${i};\`; use(c${i});`)),
  'calls with a warning each': script(count => lines(count, i => call(i, 'div: {}'))),
  'calls beside ignored ones': script(count =>
    lines(count, i => `${call(i)}\n// burin-ignore\nmakeStyles({ a: { top: ${i} } });`),
  ),
  'stale files to clean': {
    command: 'build src --out out --css out/a.css --no-cache --clean',
    sheet: 'out/a.css',
    files: count => ({
      ...script(() => `export default makeStaticStyles(\`${rules(count)}\`);`).files(count),
      ...Object.fromEntries(Array.from({ length: count }, (_, i) => [`src/${i % 50}/${i}.txt`, ''])),
    }),
    stale: count => Object.fromEntries(Array.from({ length: count }, (_, i) => [`out/old/${i % 50}/${i}.js`, ''])),
  },
  'YAML aliases': tokens(() => '*base'),
  'tokens in a chain': tokens((i, count) => `{ aliasOf: ${i + 1 < count ? `item${i + 1}` : 'base'} }`),
};

module.exports = { INPUTS, LARGE, SMALL };
