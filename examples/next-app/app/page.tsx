import { Panel } from './panel';
import { PrintButton } from './print-button';

// A server component can't call a hook. It renders client components that do.
export default function Jobs() {
  return (
    <Panel title="Jobs">
      <PrintButton />
    </Panel>
  );
}
