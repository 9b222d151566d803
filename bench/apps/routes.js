/** The Fluent components of each lazy route. */
const ROUTES = [
  ['Input', 'Textarea', 'Field', 'Checkbox'],
  ['Table', 'TableRow', 'TableCell', 'TableHeaderCell'],
  ['Card', 'CardHeader', 'CardFooter', 'Image'],
  ['TabList', 'Tab', 'Divider'],
  ['Dialog', 'DialogSurface', 'DialogTitle', 'DialogActions'],
  ['Menu', 'MenuList', 'MenuItem', 'MenuPopover'],
  ['Avatar', 'Badge', 'Persona'],
  ['Slider', 'Switch', 'Radio', 'RadioGroup'],
  ['Combobox', 'Dropdown', 'Option'],
  ['Accordion', 'AccordionHeader', 'Spinner', 'ProgressBar'],
];

/** A value that only the page with this number has. */
const markerOf = number => `${7100 + number}px`;

function page(components, number) {
  return `import { createElement as h } from 'react';
import { makeStyles, tokens, ${components.join(', ')} } from '@fluentui/react-components';

const useStyles = makeStyles({
  root: {
    display: 'grid',
    maxWidth: '${markerOf(number)}',
    gap: '${number + 4}px',
    paddingLeft: '${number + 8}px',
    color: tokens.colorNeutralForeground1,
    ':hover': { backgroundColor: tokens.colorNeutralBackground${(number % 6) + 1} },
    '@media (min-width: 720px)': { gridTemplateColumns: 'repeat(${number + 2}, 1fr)' },
  },
});

export default function Page() {
  return h('section', { className: useStyles().root }, ${components.map(name => `h(${name})`).join(', ')});
}
`;
}

const index = `import { createElement as h, lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { FluentProvider, webLightTheme } from '@fluentui/react-components';
import Home from './home.js';

const routes = [${ROUTES.map((_, i) => `lazy(() => import('./route-${i}.js'))`).join(', ')}];
const Page = routes[location.hash.slice(1)] ?? Home;
createRoot(document.body).render(h(FluentProvider, { theme: webLightTheme }, h(Suspense, null, h(Page))));
`;

const files = {
  'package.json': '{}',
  'index.js': index,
  'home.js': page(['Button', 'Link', 'Text', 'Title1'], ROUTES.length),
  ...Object.fromEntries(ROUTES.map((components, i) => [`route-${i}.js`, page(components, i)])),
};

module.exports = { files, markers: Array.from({ length: ROUTES.length + 1 }, (_, number) => markerOf(number)) };
