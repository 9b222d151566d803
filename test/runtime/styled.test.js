const assert = require('node:assert/strict');
const { test } = require('node:test');
const { css, cx, styled } = require('burin/react');
const { JSDOM } = require('jsdom');
const { act, createElement, createRef } = require('react');
const { renderToStaticMarkup } = require('react-dom/server');

// These are the calls that the build writes.
const Box = styled('div')({ name: 'Box', class: 'box', vars: { w: [props => props.w, 'px'] } });
const Card = styled(Box)({ name: 'Card', class: 'card', vars: { c: [props => props.tone, ''] } });
const Dot = styled('circle')({ name: 'Dot', class: 'dot' });
const Shown = ({ tone, className }) => createElement('i', { className }, tone);

for (const [name, component, props, expected] of [
  ['undefined leaves the property out', Box, {}, '<div class="box"></div>'],
  ['null leaves the property out', Box, { w: null }, '<div class="box"></div>'],
  ['zero is a value', Box, { w: 0 }, '<div style="--w:0px" class="box"></div>'],
  [
    'the caller’s style wins',
    Box,
    { w: 1, style: { '--w': '2em', top: 0 } },
    '<div style="--w:2em;top:0" class="box"></div>',
  ],
  [
    'an SVG element gets valid attributes alone',
    Dot,
    { r: 1, 'data-a': 2, tone: 3 },
    '<circle r="1" data-a="2" class="dot"></circle>',
  ],
  ['as a component passes every prop', Dot, { as: Shown, tone: 'x' }, '<i class="dot">x</i>'],
  [
    'as on an extension keeps its base’s class and properties',
    Card,
    { as: 'p', w: 1, tone: 'red' },
    '<p style="--w:1px;--c:red" class="card box"></p>',
  ],
]) {
  test(name, () => assert.equal(renderToStaticMarkup(createElement(component, props)), expected));
}

test('a ref reaches the element through an extension', async () => {
  const { window } = new JSDOM();
  Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
  globalThis.navigator ??= window.navigator;
  const [container, ref] = [window.document.createElement('div'), createRef()];
  const root = require('react-dom/client').createRoot(container);
  await act(() => root.render(createElement(Card, { ref })));
  assert.equal(ref.current.className, 'card box');
  await act(() => root.unmount());
});

test('a component is named after its variable', () => assert.equal(Card.displayName, 'Card'));

test('cx joins its truthy arguments', () => assert.equal(cx('a', false, null, undefined, 0, '', 'b c'), 'a b c'));

test('an uncompiled tag says how to set the build up', () => {
  for (const tag of [css, styled.p, styled('p'), styled(Box)]) {
    assert.throws(() => tag`top: 0;`, /not compiled.*burin\/loader and BurinPlugin/);
  }
});
