import { assignVars, keyframes, makeClasses, makeVar, mergeClasses } from 'burin';
import { tokens } from './theme/tokens.js';

const share = makeVar({ syntax: '<percentage>', initialValue: '0%' });
const slide = keyframes({ from: { insetInlineStart: '-30%' }, to: { insetInlineStart: '100%' } });

const classes = makeClasses({
  track: { backgroundColor: tokens.colorLine, blockSize: '8px', borderRadius: '4px', overflow: 'hidden' },
  bar: {
    backgroundColor: tokens.colorBrand,
    blockSize: '100%',
    borderRadius: 'inherit',
    inlineSize: share,
    position: 'relative',
    transition: 'inline-size 300ms',
  },
  busy: {
    inlineSize: '30%',
    '@media (prefers-reduced-motion: no-preference)': { animation: `${slide} 1.4s linear infinite` },
  },
});

interface Props {
  label: string;
  /** From 0 to 100. Without it, the bar shows only that work is going on. */
  value?: number;
  className?: string;
}

export function Progress({ label, value, className }: Props) {
  return (
    <div role="progressbar" aria-label={label} aria-valuenow={value} className={mergeClasses(classes.track, className)}>
      <div
        className={mergeClasses(classes.bar, value === undefined && classes.busy)}
        style={assignVars({ [share]: value === undefined ? undefined : `${value}%` })}
      />
    </div>
  );
}
