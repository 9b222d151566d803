import type { ReactNode } from 'react';
import { Shell } from './shell';
import { StyleRegistry } from './style-registry';

export const metadata = { title: 'Print studio', icons: 'data:,' };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <StyleRegistry>
          <Shell>{children}</Shell>
        </StyleRegistry>
      </body>
    </html>
  );
}
