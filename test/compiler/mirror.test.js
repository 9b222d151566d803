const assert = require('node:assert/strict');
const { test } = require('node:test');
const fc = require('fast-check');
const { convertProperty, propertiesToConvert, propertyValueConverters } = require('rtl-css-js/core');
const { mirrorProperty, mirrorValue } = require('../../dist/src/compiler/mirror.js');
const { runs } = require('../support/property');

const WORDS = `0 1px -2px .5em 0.0 -0 10% 33.30% -5% 1.% auto inherit left right ltr rtl top w-resize ne-resize
  sw-resize n-resize red #fa0 inset margin-left paddingRight 1s url(a-left.png) url(rtl_ltr) rgba(0,0,0,.5) hsl(1,2%,3%)
  linear-gradient(to calc(1px var(--a) translate( translateX( translate3d( rotate( rotateY( rotateX( ( ) / , !important $&`.split(
  /\s+/,
);
const gap = fc.constantFrom(' ', ' ', ' ', '', ', ', '  ', '\n', ' / ');
const soup = fc
  .array(fc.tuple(gap, fc.constantFrom(...WORDS)), { maxLength: 6 })
  .map(parts => parts.flat().slice(1).join(''));
const quantity = fc.constantFrom(
  ...'0|0px|1px|-2.5em|.5turn|1 px|1 vw|50%|auto|1-x|1--x|1é|1\\z|1e3|var(--a)'.split('|'),
);
const call = fc
  .tuple(
    fc.constantFrom(
      'translate',
      'translateX',
      'TRANSLATEx ',
      'translateY',
      'translate3d',
      'rotate',
      'rotateZ',
      'rotateX',
    ),
    fc.array(quantity, { maxLength: 4 }),
    fc.constantFrom(',', ' , '),
  )
  .map(([name, values, comma]) => `${name}(${values.join(comma)})`);
const value = fc.oneof(
  soup,
  soup,
  fc.array(call, { maxLength: 3 }).map(calls => calls.join(' ')),
);

test('every property and value mirrors as in rtl-css-js', () => {
  const others = [
    '',
    'float',
    'cursor',
    '--left',
    'scrollMarginLeft',
    'paddingleft',
    'msTransform',
    'WebkitTextShadow',
  ];
  const properties = [...Object.keys(propertiesToConvert), ...Object.keys(propertyValueConverters), ...others];
  fc.assert(
    fc.property(value, text => {
      for (const property of properties) {
        const mirrored = { key: mirrorProperty(property), value: mirrorValue(property, text) };
        assert.deepEqual(mirrored, convertProperty(property, text), property);
      }
    }),
    runs(5000),
  );
});
