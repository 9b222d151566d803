import { makeVariants, mergeClasses, type VariantProps } from 'burin';
import type { ComponentProps } from 'react';
import { tokens } from './theme/tokens.js';

const row = { alignItems: 'center', flexDirection: 'row', flexWrap: 'wrap' } as const;

const stack = makeVariants({
  base: { display: 'flex', flexDirection: 'column' },
  variants: {
    direction: { column: {}, row, responsive: { '@media (min-width: 640px)': row } },
    gap: { small: { gap: tokens.spaceSmall }, medium: { gap: tokens.spaceMedium }, large: { gap: tokens.spaceLarge } },
  },
  defaultVariants: { gap: 'medium' },
});

/** With `direction="responsive"`, it is a column on a phone and a row on a wider screen. */
export function Stack({ direction, gap, className, ...rest }: ComponentProps<'div'> & VariantProps<typeof stack>) {
  return <div {...rest} className={mergeClasses(stack({ direction, gap }), className)} />;
}
