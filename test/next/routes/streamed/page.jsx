import { setTimeout } from 'node:timers/promises';
import { Suspense } from 'react';
import Second from '../second/page';

export const dynamic = 'force-dynamic';

async function Late() {
  await setTimeout(500);
  return <Second />;
}

export default function Streamed() {
  return (
    <Suspense fallback="Loading">
      <Late />
    </Suspense>
  );
}
