const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { resolveStyleRulesForSlots } = require('@griffel/core');
const { transform } = require('../support/babel');
const { compiledCalls } = require('../support/calls');
const { onDisk, styleFile } = require('../support/project');
const { writeFiles } = require('../support/scratch');
const { build } = require('../support/webpack');

const outputs = {
  loader: async (project, options) => (await build(project, { options })).sources['entry.js'],
  preset: (project, options) => transform(project, 'entry.js', { options }).code,
};

const red = { 'entry.js': styleFile("color: 'red'") };

/** A project with an image at `image`, placed at `location` in a new folder. */
function checkout(location, image) {
  const folder = path.join(onDisk({}), location);
  writeFiles(folder, {
    'entry.js': styleFile('backgroundImage: `url(${image})`', `import image from './${image}';`),
    [image]: '<svg/>',
  });
  return folder;
}

for (const [name, outputOf] of Object.entries(outputs)) {
  const slotsOf = async (project, options) => compiledCalls(await outputOf(project, options))[0].args[0];
  const slotsIn = folder => slotsOf(folder, { projectRoot: folder });

  test(`${name}: a salt gives the class names that Griffel gives with it`, async () => {
    const [slots] = resolveStyleRulesForSlots({ root: { color: 'red' } }, 'pepper');
    assert.deepEqual(await slotsOf(red, { classNameHashSalt: 'pepper' }), slots);
  });

  test(`${name}: only a salted file carries the salt comment`, async () => {
    const salted = await outputOf(red, { classNameHashSalt: 'pepper' });
    assert.match(salted, /\/\*\s?@griffel:classNameHashSalt "pepper"\s?\*\//);
    assert.doesNotMatch(await outputOf(red, {}), /classNameHashSalt/);
  });

  test(`${name}: an asset's class depends on its place in the project, not on where the project is`, async () => {
    const slots = await slotsIn(checkout('app', 'art/a.svg'));
    assert.deepEqual(await slotsIn(checkout('deep/er/copy', 'art/a.svg')), slots);
    assert.notDeepEqual(await slotsIn(checkout('app', 'icons/a.svg')), slots);
  });
}

test("projectRoot defaults to webpack's context, and both hosts then name an asset's class alike", async () => {
  const folder = checkout('app', 'art/a.svg');
  const [fromLoader] = compiledCalls(await outputs.loader(checkout('deep/er/copy', 'art/a.svg'), {}));
  const [fromPreset] = compiledCalls(outputs.preset(folder, { projectRoot: folder }));
  assert.deepEqual(fromLoader.args[0], fromPreset.args[0]);
});
