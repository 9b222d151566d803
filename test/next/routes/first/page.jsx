'use client';
import { makeStyles } from 'burin/react';
import Link from 'next/link';
import { colors } from '@/tokens';
import dot from './dot.svg';

const useStyles = makeStyles({
  written: { color: colors.brand, backgroundImage: 'url(./dot.svg)' },
  imported: { backgroundImage: `url(${dot})` },
});

export default function First() {
  const classes = useStyles();
  return (
    <>
      <h1 className={classes.written}>First</h1>
      <h2 className={classes.imported}>Imported</h2>
      <Link href="/second">Second</Link>
    </>
  );
}
