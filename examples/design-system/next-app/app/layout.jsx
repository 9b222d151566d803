import { Surface } from 'acme-ui';
import 'acme-ui/tokens.css';

export const metadata = { title: 'Acme UI', icons: 'data:,' };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body style={{ margin: 0 }}>
        <Surface>{children}</Surface>
      </body>
    </html>
  );
}
