'use client';
import { makeResetStyles, makeStyles, mergeClasses } from 'burin/react';
import dynamic from 'next/dynamic';
import { colors } from '@/tokens';

const Lazy = dynamic(() => import('./lazy'));

const useBase = makeResetStyles({ color: 'gray', fontStyle: 'italic' });
const useStyles = makeStyles({ root: { color: colors.brand } });

export default function Second() {
  return (
    <>
      <p className={mergeClasses(useBase(), useStyles().root)}>Second</p>
      <Lazy />
    </>
  );
}
