import { Card } from '@acme/cards';
import { colors, createGlobalStyles, createStyles, space } from '@acme/design-system';
import { createRoot } from 'react-dom/client';

const useGlobalStyles = createGlobalStyles({ body: { backgroundColor: colors.paper } });

const useStyles = createStyles({
  list: { display: 'grid', rowGap: space(5), maxWidth: '480px' },
  featured: { paddingLeft: space(10) },
});

function Shop() {
  useGlobalStyles();
  const classes = useStyles();
  return (
    <main className={classes.list}>
      <Card title="Posters" className={classes.featured} />
      <Card title="Postcards" />
    </main>
  );
}

createRoot(document.body.appendChild(document.createElement('div'))).render(<Shop />);
