import { Button, Progress, Stack, Surface } from 'acme-ui';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import './app.css';

function App() {
  const [theme, setTheme] = useState('light');
  return (
    <Surface theme={theme}>
      <Surface card className="mx-auto max-w-xl shadow-xl">
        <Stack>
          <h1 className="text-xl font-semibold">Acme UI with Tailwind</h1>
          <Progress label="Upload" value={theme === 'light' ? 40 : 80} className="h-4" />
          <Stack direction="responsive" gap="small">
            <Button onClick={() => setTheme(theme === 'light' ? 'dark' : 'light')}>Switch theme</Button>
            <Button className="rounded-none px-10">Square</Button>
          </Stack>
        </Stack>
      </Surface>
    </Surface>
  );
}

createRoot(document.getElementById('root')).render(<App />);
