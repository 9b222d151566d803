'use client';
import { makeStyles, ProgressBar } from '@fluentui/react-components';
import { colors, space } from '@/tokens';

const useStyles = makeStyles({
  root: { display: 'flex', alignItems: 'center', gap: space(3), color: colors.accent },
  bar: { flex: '1 1 0px', height: space(2) },
});

export function Progress({ done, total }: { done: number; total: number }) {
  const classes = useStyles();
  return (
    <aside className={classes.root}>
      {done} of {total} pages
      <ProgressBar className={classes.bar} value={done} max={total} />
    </aside>
  );
}
