import { setTimeout } from 'node:timers/promises';
import { Suspense } from 'react';
import { Panel } from '../panel';
import { Progress } from './progress';

export const dynamic = 'force-dynamic';

async function FromPrinter() {
  await setTimeout(300);
  return <Progress done={3} total={4} />;
}

// What streams in is styled as it arrives, since its rules are in the page's sheet already.
export default function Queue() {
  return (
    <Panel title="Queue">
      <Suspense fallback="Asking the printer">
        <FromPrinter />
      </Suspense>
    </Panel>
  );
}
