const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { assertResult } = require('../support/expectations');
const { LOADER_AND_PRESET: hosts } = require('../support/hosts');
const { styleFile } = require('../support/project');

const STRICT = { options: { onUnknown: 'error' } };
const BOM = '\uFEFF';
const SHEBANG = '#!/usr/bin/env node\n';
const crlf = text => text.replaceAll('\n', '\r\n');
const entry = styleFile('color', "import { color } from './tokens';");
const tokens = "// Colours\nexport const color = 'red';\n";

const RED_PROJECTS = {
  'scripts that start with a byte-order mark': { 'entry.js': BOM + entry, 'tokens.ts': BOM + tokens },
  'JSON that starts with a byte-order mark': {
    'entry.js': styleFile('color: tokens.color', "import tokens from './tokens.json';"),
    'tokens.json': `${BOM}{ "color": "red" }`,
  },
  'CRLF line ends': { 'entry.js': crlf(entry), 'tokens.js': crlf(tokens) },
  'scripts that start with a shebang': { 'entry.js': SHEBANG + entry, 'tokens.js': SHEBANG + tokens },
  'CommonJS that starts with a shebang': { 'entry.js': entry, 'tokens.js': `${SHEBANG}exports.color = 'red';` },
  'requests with a query': {
    'entry.js': "import './styles.ts?inline&v=1.2';",
    'styles.ts': styleFile('color', "import { color } from './tokens.js?v=2';"),
    'tokens.js': tokens,
  },
};

for (const [name, host] of Object.entries(hosts)) {
  describe(name, () => {
    for (const [kind, project] of Object.entries(RED_PROJECTS)) {
      test(`reads ${kind}`, async () => assertResult(await host.build(project), { declarations: 'color:red' }));
    }

    test("names a package.json with a byte-order mark, which webpack's resolver refuses too", async () => {
      const files = { 'entry.js': entry, 'tokens/package.json': `${BOM}{ "main": "a.js" }`, 'tokens/a.js': tokens };
      assertResult(await host.build(files, STRICT), { error: ['entry.js:3', 'package.json'] });
    });

    test('warns of text that was not saved as UTF-8', async () => {
      const files = { 'entry.js': entry, 'tokens.js': Buffer.from("export const color = 'caf\xe9';", 'latin1') };
      assertResult(await host.build(files), { warning: ['entry.js:3', 'UTF-8'] });
    });

    test('keeps non-ASCII names and text', async () => {
      const result = await host.build({
        'entry.js': styleFile('fontFamily: 書体', "/* 🎨 é */ import { 書体 } from './thème/書体';"),
        'thème/書体.js': `/* 🎨 */ export const 書体 = '"明朝 é 🎨"';`,
      });
      assertResult(result, { declarations: 'font-family:"明朝 é 🎨"' });
    });

    test('gives a multi-line template the same rules with CRLF as with LF', async () => {
      const source = styleFile('gridTemplateAreas: `"a b"\n"c d"`');
      const [unix, windows] = [
        await host.build({ 'entry.js': source }),
        await host.build({ 'entry.js': crlf(source) }),
      ];
      assertResult(windows, { contains: '"c d"' });
      assert.deepEqual(windows.calls, unix.calls);
    });

    for (const [kind, save] of Object.entries({ CRLF: crlf, 'a byte-order mark and CRLF': text => BOM + crlf(text) })) {
      test(`gives an editor's positions in files with ${kind}`, async () => {
        const result = await host.build(
          {
            'entry.js': save(
              styleFile(
                '\n  width: half,\n  height: tall\n',
                "import { half } from './a'; import { tall } from './b';",
              ),
            ),
            'a.js': save('// One\n// Two\nexport const half = window.innerWidth;\n'),
            'b.js': 'export const tall = 0;',
          },
          STRICT,
        );
        assertResult(result, { error: ['entry.js:4:10', 'a.js:3:21', '> 3 | export const half'] });
      });
    }

    test('does not count a byte-order mark as a column', async () => {
      const result = await host.build(
        {
          'entry.js': BOM + styleFile('color', "import { color } from './tokens';").replaceAll('\n', ' '),
          'tokens.js': `${BOM}export const color = window.color;`,
        },
        STRICT,
      );
      assertResult(result, { error: [`entry.js:1:${entry.lastIndexOf('color') + 1}:`, 'tokens.js:1:22 '] });
    });

    for (const folder of ['my app/[id]', '(shop)/[...slug]', "l'été {1} 100%"]) {
      test(`finds assets under ${folder}`, async () => {
        const result = await host.build({
          'entry.js': `import "./${folder}/styles";`,
          [`${folder}/styles.js`]: styleFile(
            "backgroundImage: `url(${image})`, maskImage: 'url(./mask.svg)'",
            "import image from './image.svg';",
          ),
          [`${folder}/image.svg`]: '<svg id="image"/>',
          [`${folder}/mask.svg`]: '<svg id="mask"/>',
        });
        assertResult(result, { contains: ['/static/image.svg', '/static/mask.svg'] });
        assert.equal(result.files['image.svg'], '<svg id="image"/>');
      });
    }
  });
}
