'use client';
import { FluentProvider, makeStaticStyles, makeStyles, tokens, webLightTheme } from '@fluentui/react-components';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { colors, space } from '@/tokens';

const useGlobalStyles = makeStaticStyles({ body: { margin: 0 } });

const useStyles = makeStyles({
  page: { minHeight: '100vh', backgroundColor: colors.paper },
  links: { display: 'flex', gap: tokens.spacingHorizontalL, padding: space(4) },
});

export function Shell({ children }: { children: ReactNode }) {
  useGlobalStyles();
  const classes = useStyles();
  return (
    <FluentProvider theme={webLightTheme} className={classes.page}>
      <nav className={classes.links}>
        <Link href="/">Jobs</Link>
        <Link href="/inks">Inks</Link>
        <Link href="/queue">Queue</Link>
      </nav>
      {children}
    </FluentProvider>
  );
}
