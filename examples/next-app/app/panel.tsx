'use client';
import { makeStyles, mergeClasses } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { colors, space, wide } from '@/tokens';

const useStyles = makeStyles({
  root: { paddingLeft: space(4), [wide]: { paddingLeft: space(10) } },
  title: { color: colors.brand },
});

export function Panel({ title, className, children }: { title: string; className?: string; children: ReactNode }) {
  const classes = useStyles();
  return (
    <main className={mergeClasses(classes.root, className)}>
      <h1 className={classes.title}>{title}</h1>
      {children}
    </main>
  );
}
