'use client';
import { createDOMRenderer, RendererProvider, renderToStyleElements } from '@fluentui/react-components';
import { useServerInsertedHTML } from 'next/navigation';
import { useRef, useState, type ReactNode } from 'react';

export function StyleRegistry({ children }: { children: ReactNode }) {
  const [renderer] = useState(() => createDOMRenderer());
  const isSent = useRef(false);

  // Next asks again for each streamed part. Those elements would land in the body, and outrank the head's.
  useServerInsertedHTML(() => {
    if (isSent.current) return null;
    isSent.current = true;
    return renderToStyleElements(renderer);
  });

  return <RendererProvider renderer={renderer}>{children}</RendererProvider>;
}
