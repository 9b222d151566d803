import { makeStyles } from 'burin/react';

const useStyles = makeStyles({ root: { color: 'red' } });

export default function ServerHook() {
  return <h1 className={useStyles().root}>Server</h1>;
}
