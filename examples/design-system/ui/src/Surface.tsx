import { makeVariants, mergeClasses, type VariantProps } from 'burin';
import type { ComponentProps } from 'react';
import { tokens, type ThemeName } from './theme/tokens.js';

const surface = makeVariants({
  base: { color: tokens.colorInk, fontFamily: tokens.fontBody, padding: tokens.spaceLarge },
  variants: {
    card: {
      true: {
        backgroundColor: tokens.colorSurface,
        border: `1px solid ${tokens.colorLine}`,
        borderRadius: tokens.radiusCard,
      },
      false: { backgroundColor: tokens.colorPage, boxSizing: 'border-box', minBlockSize: '100vh' },
    },
  },
});

type Props = ComponentProps<'div'> & VariantProps<typeof surface> & { theme?: ThemeName };

/** A page, or a card on it. `theme` applies to all that is inside. */
export function Surface({ card, theme, className, ...rest }: Props) {
  return <div {...rest} data-theme={theme} className={mergeClasses(surface({ card }), className)} />;
}
