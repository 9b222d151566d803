const assert = require('node:assert/strict');
const { test } = require('node:test');
const burin = require('burin');
const serializer = require('burin/jest');
const { renderToStyleElements } = require('burin/react');
const fc = require('fast-check');
const { runs } = require('../support/property');

const { assignVars, createDOMRenderer, keyframes, makeClasses, makeStyles, makeVar, makeVariants, mergeClasses } =
  burin;
const atomsOf = className =>
  className
    .split(' ')
    .filter(name => /^f\w+$/.test(name))
    .sort();
const slotOf = (style, dir = 'ltr') => makeStyles({ a: style })({ dir, renderer: createDOMRenderer() }).a;

test('self-describing slots merge as slots of makeStyles do, in any mix and nesting', () => {
  const values = (...choices) => fc.constantFrom(...choices, burin.RESET);
  const declarations = { color: values('red', 'blue'), margin: values('1px'), marginTop: values('2px', '3px') };
  const style = fc.record(declarations, { requiredKeys: [], noNullPrototype: true });
  const property = fc.property(fc.array(fc.tuple(style, fc.boolean()), { maxLength: 5 }), fc.nat(5), (items, cut) => {
    const slots = items.map(([a, isHookless]) => (isHookless ? `own ${makeClasses({ a }).a}` : slotOf(a)));
    const merged = mergeClasses(mergeClasses(...slots.slice(0, cut)), ...slots.slice(cut));
    assert.deepEqual(atomsOf(merged), atomsOf(mergeClasses(...items.map(([a]) => slotOf(a)))));
    assert.equal(merged.split(' ').filter(name => name === 'own').length, items.filter(item => item[1]).length);
  });
  fc.assert(property, runs(200));
});

test('makeClasses is not mirrored, and leaves the direction of a slot beside it alone', () => {
  const { a } = makeClasses({ a: { marginLeft: '1px' } });
  const expected = [...atomsOf(slotOf({ paddingRight: '2px' })), ...atomsOf(slotOf({ marginLeft: '1px' }))];
  assert.deepEqual(atomsOf(mergeClasses(slotOf({ paddingLeft: '2px' }, 'rtl'), a)), expected.sort());
});

const button = makeVariants({
  base: { color: 'black', order: 0 },
  variants: {
    size: { small: { order: 1 }, large: { order: 2 } },
    quiet: { true: { color: 'grey' }, false: { top: 0 } },
  },
  compoundVariants: [{ size: ['large'], quiet: true, style: { order: 3 } }],
  defaultVariants: { size: 'small' },
});

test('makeVariants applies the base, then the variants or their defaults, then the compound variants', () => {
  for (const [props, style] of [
    [undefined, { color: 'black', order: 1, top: 0 }],
    [
      { size: null, quiet: true },
      { color: 'grey', order: 1 },
    ],
    [
      { size: 'large', quiet: true },
      { color: 'grey', order: 3 },
    ],
    [{ size: 'unknown' }, { color: 'black', order: 0, top: 0 }],
  ]) {
    assert.deepEqual(atomsOf(button(props)), atomsOf(slotOf(style)), JSON.stringify(props));
  }
});

test('a snapshot shows their declarations, or the names of their slots', () => {
  const html = `<p class="${mergeClasses('card', button({ quiet: true }))}"></p>`;
  const print = mode => serializer.createSerializer({ mode }).serialize(html, {}, '', 0, [], text => text);
  assert.match(print('css'), /class="card"[^]*color: grey;[^]*order: 1;/);
  assert.match(print('slots'), /base size=small quiet=true/);
  assert.equal(print('strip'), '<p class="card"></p>');
});

test("with no build, their rules reach a server's style elements", () => {
  const [fade, gap] = [keyframes`to { opacity: ${0}; }`, makeVar({ syntax: '<length>', initialValue: '1px' })];
  makeClasses({ a: { [gap]: '7px' } });
  const css = renderToStyleElements(createDOMRenderer()).map(({ props }) => props.dangerouslySetInnerHTML.__html);
  const [name] = Object.keys(assignVars({ [gap]: 0 }));
  for (const part of [`@keyframes ${fade}{to{opacity:0;}}`, `@property ${name}{syntax:"<length>";`, `{${name}:7px;}`])
    assert.ok(css.join('').includes(part), part);
});

test('assignVars takes variables, with or without a fallback, and nothing else', () => {
  assert.deepEqual(assignVars({ 'var(--a, red)': 1, '--b': 'x', 'var(--c)': undefined }), { '--a': 1, '--b': 'x' });
  assert.throws(() => assignVars({ [undefined]: 1 }), /takes variables as keys, and got `undefined`/);
});

test('RESET clears a variable that stands as a key', () => {
  const gap = makeVar();
  const { set, cleared } = makeClasses({ set: { [gap]: 1 }, cleared: { [gap]: burin.RESET } });
  assert.deepEqual([atomsOf(set).length, atomsOf(mergeClasses(set, cleared)).length], [1, 0]);
});
