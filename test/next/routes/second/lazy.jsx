import { makeStyles } from 'burin/react';

const useStyles = makeStyles({ root: { letterSpacing: '3px' } });

export default function Lazy() {
  return <aside className={useStyles().root}>Lazy</aside>;
}
