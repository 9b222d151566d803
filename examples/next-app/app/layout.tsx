import type { ReactNode } from 'react';
import { Shell } from './shell';

export const metadata = { title: 'Print studio', icons: 'data:,' };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <Shell>{children}</Shell>
      </body>
    </html>
  );
}
