const assert = require('node:assert/strict');
const { test } = require('node:test');
const burin = require('burin/react');
const { createElement } = require('react');
const { renderToStaticMarkup } = require('react-dom/server');

const { createDOMRenderer, makeResetStyles, makeStaticStyles, makeStyles } = burin;

function render(renderer, useStyles) {
  function Component() {
    useStyles();
    return null;
  }
  renderToStaticMarkup(createElement(burin.RendererProvider, { renderer }, createElement(Component)));
  return renderer;
}

const headOf = renderer => renderToStaticMarkup(burin.renderToStyleElements(renderer));

const KINDS = {
  makeStyles: style => makeStyles({ root: style }),
  makeResetStyles,
  makeStaticStyles: style => makeStaticStyles({ body: style }),
};

for (const [name, make] of Object.entries(KINDS)) {
  test(`overlapping requests each get their own ${name} rules, and all of them`, () => {
    const [useRed, useBlue, useShared] = ['red', 'blue', 'green'].map(color => make({ color }));
    const first = render(createDOMRenderer(), useRed);
    const second = render(createDOMRenderer(), useBlue);
    for (const renderer of [first, second, first]) render(renderer, useShared);
    assert.deepEqual(headOf(first).match(/(?<=color:)\w+/g), ['red', 'green']);
    assert.deepEqual(headOf(second).match(/(?<=color:)\w+/g), ['blue', 'green']);
    assert.equal(headOf(createDOMRenderer()), '');
  });

  test(`a ${name} value keeps the character after an escaped </`, () => {
    for (const text of ['"</ >"', '"</a></  >"']) {
      const head = headOf(render(createDOMRenderer(), make({ content: text })));
      // As CSS reads an escape: up to six digits, and one space.
      const read = head.replace(/\\([\da-f]{1,6})\s?/g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)));
      assert.ok(read.includes(`content:${text}`), head);
    }
  });

  test(`a ${name} value that holds </style> can't end the element`, () => {
    for (const tag of ['</style>', '</STYLE >', '</style/>']) {
      const head = headOf(render(createDOMRenderer(), make({ content: `"${tag}<b>after"` })));
      assert.match(head, /after/);
      assert.deepEqual(head.match(/<\/style.*/gi), ['</style>']);
    }
  });
}
