import { tokens } from 'acme-ui';
import { makeClasses } from 'burin';
import { Counter } from './counter';

const classes = makeClasses({ round: { borderRadius: '999px', padding: tokens.spaceLarge } });

// A slot from the server overrides the styles of a client component.
export default function Page() {
  return <Counter className={classes.round} />;
}
