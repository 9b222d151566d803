'use client';
import { Button, makeStyles } from '@fluentui/react-components';
import { useState } from 'react';
import { colors } from '@/tokens';

const useStyles = makeStyles({ root: { backgroundColor: colors.brand } });

export function PrintButton() {
  const [count, setCount] = useState(0);
  return (
    <Button appearance="primary" className={useStyles().root} onClick={() => setCount(count + 1)}>
      Printed: {count}
    </Button>
  );
}
