const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { Builder } = require('../../dist/src/builder/index.js');
const { parseSkeleton } = require('../../dist/src/modules/syntax/skeleton/index.js');
const { root } = require('../support/scratch');

const TARGET = { extract: true };
const BUILDERS = [{}, { classNameHashSalt: 'shop' }].map(options => new Builder(options, { root }));

/** No skeleton is made of a file that comes with its tree. */
function assertSameAsParsed(file, text, builder) {
  const outputOf = ast => {
    const { code, styles, assets, diagnostics, isCommonJs } = builder.compileSync(
      { file, text, ast, isCompiled: true },
      TARGET,
    );
    return JSON.stringify({ code, styles, assets, diagnostics, isCommonJs });
  };
  assert.equal(outputOf(undefined), outputOf(builder.parse(file, text)), file);
}

test('every precompiled file of Fluent gives the same from its skeleton as from its whole tree', () => {
  const installed = path.join(root, 'node_modules/@fluentui');
  let [precompiled, withSkeleton] = [0, 0];
  for (const name of fs.readdirSync(installed, { recursive: true })) {
    if (!/\.[cm]?js$/.test(name)) continue;
    const file = path.join(installed, name);
    const bytes = fs.readFileSync(file);
    if (!/__(styles|resetStyles|staticStyles)\b/.test(bytes.toString('latin1'))) continue;
    precompiled++;
    if (!parseSkeleton(file, `${bytes}`)) continue;
    for (const builder of withSkeleton++ % 10 ? BUILDERS.slice(0, 1) : BUILDERS)
      assertSameAsParsed(file, `${bytes}`, builder);
  }
  assert.ok(precompiled > 400 && withSkeleton > 0.9 * precompiled, `${withSkeleton} of ${precompiled}`);
});

const IMPORT = "import { __styles } from '@griffel/react';\n";
const call = (name, rule = '".fa{color:red;}"') =>
  `const ${name} = /*#__PURE__*/__styles({\n  root: {\n    k: "fa"\n  }\n}, {\n  d: [${rule}]\n});\n`;

const UNUSUAL = {
  'a call in a comment': `${IMPORT}/*\n${call('a').replace('/*#__PURE__*/', '')}*/\n${call('b')}`,
  'a call in a template': `${IMPORT}const text = \`\n${call('a')}\`;\n${call('b')}`,
  'a template after a regular expression with a backtick': `${IMPORT}const tick = /\`/, text = \`\n${call('a')}\`, more = /\`/;\n`,
  'a parameter of the same name': `${IMPORT}function make(__styles) {\n${call('a')}}\n${call('b')}`,
  'a helper under another name': `import { __styles as s, __resetStyles } from '@griffel/react';\n${call('a').replace('__styles', 's')}const b = __resetStyles("r", null, [".r{top:0}"]);\n`,
  'a helper that is also handed on': `${IMPORT}${call('a')}export { __styles };\n`,
  "a helper of the package's own": `import { __styles } from './own.js';\n${call('a')}`,
  'a rule in single quotes': IMPORT + call('a', `'.fa{content:"a";}'`),
  'a rule with brackets and an escape': IMPORT + call('a', String.raw`".fa{content:\");\x41\";}"`),
  'a rule that is computed': IMPORT + call('a', '".fa{color:" + ink + "}"'),
  'a rule that names a missing file': IMPORT + call('a', '".fa{background:url(./gone.png)}"') + call('b'),
  'a call that is ignored': `${IMPORT}// burin-ignore\n${call('a')}${call('b')}`,
  'CRLF line ends': (IMPORT + call('a') + call('b')).replaceAll('\n', '\r\n'),
  'a string of 9 MB': `${IMPORT}export const font = "${'A'.repeat(9e6)}";\n${call('a')}`,
  'comments between the tokens': IMPORT.replace('{', '{ // }\n') + call('a').replace('({', ' /* ) */ ({'),
  'a byte-order mark': `\uFEFF${IMPORT}${call('a')}`,
};

for (const [name, text] of Object.entries(UNUSUAL)) {
  test(`${name} gives the same as when parsed`, () =>
    assertSameAsParsed(path.join(root, 'node_modules/kit/index.js'), text, BUILDERS[0]));
}
