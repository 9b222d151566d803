'use client';
import { Badge, makeResetStyles, makeStyles, mergeClasses } from '@fluentui/react-components';
import { colors, space } from '@/tokens';
import { Panel } from '../panel';

const useNote = makeResetStyles({ color: 'gray', fontStyle: 'italic' });

const useStyles = makeStyles({
  panel: { padding: space(2), paddingLeft: space(6) },
  note: { color: colors.brand },
  badge: { backgroundColor: colors.accent },
});

export default function Inks() {
  const classes = useStyles();
  return (
    <Panel title="Inks" className={classes.panel}>
      <p className={mergeClasses(useNote(), classes.note)}>One ink is running low.</p>
      <Badge className={classes.badge}>Magenta</Badge>
    </Panel>
  );
}
