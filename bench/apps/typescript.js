// A generated app, shaped like a real one: lazy features of 30 components each, on a shared theme and mixins.
const PER_FEATURE = 30;

const SHARED = {
  'package.json': '{}',
  'theme/index.ts': "export * from './palette';\nexport * from './scale';\nexport * from './theme';\n",
  'theme/palette.ts': `export type Shade = 10 | 20 | 30 | 40 | 50 | 60 | 70 | 80 | 90;
export function ramp(hue: number): Record<Shade, string> {
  const shades = {} as Record<Shade, string>;
  for (let shade = 10; shade < 100; shade += 10) shades[shade as Shade] = \`hsl(\${hue} 60% \${100 - shade}%)\`;
  return shades;
}
export const palette = { brand: ramp(210), danger: ramp(5), success: ramp(140) };
`,
  'theme/scale.ts': `export const space = (steps: number): string => \`\${steps * 4}px\`;
const widths = { small: 480, medium: 768, large: 1200 } as const;
export const breakpoints = Object.fromEntries(
  Object.entries(widths).map(([name, width]) => [name, \`@media (min-width: \${width}px)\`]),
) as Record<keyof typeof widths, string>;
`,
  'theme/theme.ts': `import { tokens } from '@fluentui/react-components';
import { palette } from './palette';
import { space } from './scale';
export const theme = {
  color: { accent: palette.brand[60], danger: palette.danger[50], text: tokens.colorNeutralForeground1 },
  radius: { card: space(2), pill: space(8) },
  layer: ['base', 'sticky', 'overlay'].reduce((all, name, i) => ({ ...all, [name]: i * 100 }), {} as Record<string, number>),
};
export const prefersDark = (): boolean => window.matchMedia('(prefers-color-scheme: dark)').matches;
`,
  'shared/index.ts': "export * from './api';\nexport * from './hooks';\nexport * from './mixins';\n",
  'shared/api.ts': `export interface Item { id: string; title: string; count: number }
const base = new URL('/api/', window.location.origin);
export const fetchItems = async (path: string): Promise<Item[]> => (await fetch(new URL(path, base))).json();
export const formatCount = (count: number): string => new Intl.NumberFormat(navigator.language).format(count);
`,
  'shared/hooks.ts': `import { useEffect, useState } from 'react';
import { fetchItems, type Item } from './api';
export function useItems(path: string): Item[] {
  const [items, setItems] = useState<Item[]>([]);
  useEffect(() => void fetchItems(path).then(setItems), [path]);
  return items;
}
`,
  'shared/mixins/index.ts': "export * from './focus';\nexport * from './layout';\nexport * from './text';\n",
  'shared/mixins/focus.ts': `import { shorthands, tokens } from '@fluentui/react-components';
export const focusRing = (offset = 2) => ({
  ':focus-visible': { ...shorthands.outline('2px', 'solid', tokens.colorStrokeFocus2), outlineOffset: \`\${offset}px\` },
});
`,
  'shared/mixins/layout.ts': `import { space } from '../../theme';
export const stack = (gap: number) => ({ display: 'flex', flexDirection: 'column' as const, rowGap: space(gap) });
export const row = (gap: number) => ({ display: 'flex', alignItems: 'center', columnGap: space(gap) });
`,
  'shared/mixins/text.ts':
    "export const truncate = { overflowX: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' } as const;\n",
};

/** A declaration that only component `i` has. */
const markerOf = i => `max-width:${1000 + i}px`;
const fileOf = i => `features/feature${Math.floor(i / PER_FEATURE)}/Card${i}.tsx`;

const component = i => `import * as React from 'react';
import { Badge, Button, makeStyles, mergeClasses, shorthands, Text, tokens } from '@fluentui/react-components';
import { focusRing, formatCount, row, stack, truncate, useItems, type Item } from '../../shared';
import { breakpoints, space, theme } from '../../theme';

export interface Card${i}Props {
  title: string;
  className?: string;
  onOpen?(item: Item): void;
}

const useStyles = makeStyles({
  root: {
    ...stack(${(i % 5) + 1}),
    ...shorthands.padding(space(${(i % 7) + 1}), tokens.spacingHorizontalM),
    ...shorthands.border('1px', 'solid', tokens.colorNeutralStroke${(i % 3) + 1}),
    maxWidth: '${1000 + i}px',
    borderRadius: theme.radius.card,
    backgroundColor: tokens.colorNeutralBackground${(i % 6) + 1},
    [breakpoints.${['small', 'medium', 'large'][i % 3]}]: { rowGap: space(${(i % 9) + 2}) },
  },
  title: { ...truncate, color: theme.color.text, fontSize: tokens.fontSizeBase${(i % 5) + 2}00 },
  item: {
    ...row(2),
    ...focusRing(${i % 4}),
    marginLeft: '${i % 97}px',
    ':hover': { backgroundColor: tokens.colorSubtleBackgroundHover },
  },
  selected: { color: theme.color.accent, zIndex: theme.layer.sticky },
});

export function Card${i}({ title, className, onOpen }: Card${i}Props): React.ReactElement {
  const styles = useStyles();
  const items = useItems('cards/${i}');
  const [selected, select] = React.useState<string>();
  const total = React.useMemo(() => items.reduce((sum, item) => sum + item.count, 0), [items]);
  return (
    <section className={mergeClasses(styles.root, className)} aria-label={title}>
      <Text className={styles.title}>
        {title} <Badge>{formatCount(total)}</Badge>
      </Text>
      {items.map(item => (
        <div
          key={item.id}
          className={mergeClasses(styles.item, item.id === selected && styles.selected)}
          onClick={() => select(item.id)}
        >
          {item.title}
          <Button appearance="subtle" onClick={() => onOpen?.(item)}>
            Open
          </Button>
        </div>
      ))}
    </section>
  );
}
`;

/** Writes an app with `size` style files, and returns what the suites need to build and check it. */
function prepareApp(size) {
  const numbers = Array.from({ length: size }, (_, i) => i);
  const files = { ...SHARED, 'index.ts': '' };
  for (const i of numbers) {
    const feature = `features/feature${Math.floor(i / PER_FEATURE)}`;
    if (i % PER_FEATURE === 0) files['index.ts'] += `export const open${i} = () => import('./${feature}');\n`;
    files[`${feature}/index.ts`] = `${files[`${feature}/index.ts`] ?? ''}export * from './Card${i}';\n`;
    files[fileOf(i)] = component(i);
  }
  const folder = require('../../test/support/scratch').scratch(files);
  // webpack distrusts a file that was written just before it started.
  require('../../test/support/webpack').backdate(folder);
  return { folder, size };
}

module.exports = { fileOf, markerOf, prepareApp };
