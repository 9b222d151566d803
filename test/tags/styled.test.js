const assert = require('node:assert/strict');
const { before, describe, test } = require('node:test');
const { createElement } = require('react');
const { renderToStaticMarkup } = require('react-dom/server');
const { compile, IMPORTS, PRODUCTION } = require('./tags');

const render = (component, props) => renderToStaticMarkup(createElement(component, props));

for (const source of ['burin/react', '@linaria/react']) {
  describe(source, () => {
    const imports = `import { styled } from '${source}';\n`;
    const levels = [
      'export const A = styled.p`order: 1;`;',
      'export const B = styled(A)`order: 2;`;',
      'export const C = styled(B)`order: 3;`;',
    ];
    const chains = {
      'in one file': { 'entry.js': imports + levels.join('\n') },
      'across files': {
        'a.js': imports + levels[0],
        'b.js': `${imports}import { A } from './a';${levels[1]}`,
        'entry.js': `${imports}import { B } from './b';${levels[2]}`,
      },
    };
    for (const [name, project] of Object.entries(chains)) {
      test(`each of three levels outweighs its base, ${name}`, async () => {
        const { css, load } = await compile(project, PRODUCTION);
        assert.equal(css, '.A{order:1;}.B.A{order:2;}.C.B.A{order:3;}');
        assert.equal(render(load().C), '<p class="C B A"></p>');
      });
    }

    let built;
    before(async () => {
      built = await compile({
        'entry.jsx': `${imports}
          const width = props => props.size;
          const Plain = props => <i className={props.className}>{props.tone}</i>;
          export const Link = styled.a\`top: 0;\`;
          export const Named = styled('nav')\`top: 0;\`;
          export const Custom = styled('x-card')\`top: 0;\`;
          export const Wrapped = styled(Plain)\`top: 0;\`;
          export const Bar = styled.div\`color: \${props => props.tone}; width: \${width}px;\`;`,
      });
    });

    test('a function becomes a custom property, and its unit leaves the CSS', () => {
      assert.match(built.css, /\.Bar\{color:var\(--Bar-0\);width:var\(--Bar-1\);\}/);
    });

    for (const [name, component, props, expected] of [
      ['an element gets valid attributes alone', 'Link', { href: '/a', tone: 'x' }, '<a href="/a" class="Link"></a>'],
      ['an element may be named by a string', 'Named', { className: 'own' }, '<nav class="own Named"></nav>'],
      ['as changes the element', 'Link', { as: 'b' }, '<b class="Link"></b>'],
      ['a custom element gets every prop', 'Custom', { tone: 'x' }, '<x-card tone="x" class="Custom"></x-card>'],
      ['a component gets every prop', 'Wrapped', { tone: 'x' }, '<i class="Wrapped">x</i>'],
    ]) {
      test(name, () => assert.equal(render(built.load()[component], props), expected));
    }

    test('props set the custom properties, with their units', () => {
      assert.match(render(built.load().Bar, { tone: 'red', size: 0 }), /style="--Bar-0:red;--Bar-1:0px"/);
    });
  });
}

test('styled(Button) from Fluent adds its class to Fluent’s', async () => {
  const { css, load } = await compile(
    "import { Button } from '@fluentui/react-components'; export const Save = styled(Button)`top: 0;`;",
  );
  assert.equal(css, '.Save{top:0;}');
  assert.match(render(load().Save, { disabled: true }), /^<button [^>]*class="fui-Button [^"]*\bSave\b/);
});

test('a base whose module needs a browser is taken for a plain component', async () => {
  const { css } = await compile({
    'entry.js': IMPORTS + "import { Chart } from './chart'; export const Wide = styled(Chart)`top: 0;`;",
    'chart.js': 'export const Chart = window.charts.create();',
  });
  assert.equal(css, '.Wide{top:0;}');
});

test('a tag may have type arguments', async () => {
  const { load } = await compile({
    'entry.tsx': IMPORTS + 'export const A = styled.p<{ n: number }>`top: ${(p: { n: number }) => p.n}%;`;',
  });
  assert.match(render(load().A, { n: 5 }), /--A-0:5%/);
});
