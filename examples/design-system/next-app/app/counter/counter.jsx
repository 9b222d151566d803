'use client';
import { Button } from 'acme-ui';
import { useState } from 'react';

export function Counter({ className }) {
  const [count, setCount] = useState(0);
  return (
    <Button className={className} onClick={() => setCount(count + 1)}>
      Clicked: {count}
    </Button>
  );
}
