import { Card, makeStyles, mergeClasses, Subtitle2, Tag, tokens } from '@fluentui/react-components';
import { spread, wide } from './mixins';

// This route is lazy, so it has a sheet that loads with it.
const useStyles = makeStyles({
  shelf: { display: 'grid', gap: tokens.spacingHorizontalL, [wide]: { gridTemplateColumns: 'repeat(3, 1fr)' } },
  card: { borderRadius: tokens.borderRadiusXLarge },
  row: spread,
  swatch: {
    height: '120px',
    borderRadius: tokens.borderRadiusLarge,
    backgroundImage: 'linear-gradient(to right, transparent, rgb(255 255 255 / 35%))',
  },
});

const usePigments = makeStyles({
  blue: { backgroundColor: '#17406d' },
  sienna: { backgroundColor: '#a5502c' },
  green: { backgroundColor: '#2f7a62' },
});

const inks = [
  { name: 'Prussian blue', pigment: 'blue', tins: 4 },
  { name: 'Burnt sienna', pigment: 'sienna', tins: 2 },
  { name: 'Viridian', pigment: 'green', tins: 7 },
] as const;

export default function Inks() {
  const styles = useStyles();
  const pigments = usePigments();
  return (
    <div className={styles.shelf}>
      {inks.map(({ name, pigment, tins }) => (
        <Card key={name} className={styles.card}>
          <div className={mergeClasses(styles.swatch, pigments[pigment])} />
          <div className={styles.row}>
            <Subtitle2>{name}</Subtitle2>
            <Tag size="small" dir="auto">
              {tins} tins
            </Tag>
          </div>
        </Card>
      ))}
    </div>
  );
}
