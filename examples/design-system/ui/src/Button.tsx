import { makeVar, makeVariants, mergeClasses, type VariantProps } from 'burin';
import type { ComponentProps } from 'react';
import { tokens } from './theme/tokens.js';

const accent = makeVar();

const button = makeVariants({
  base: {
    [accent]: tokens.colorBrand,
    border: `1px solid ${accent}`,
    borderRadius: tokens.radiusControl,
    cursor: 'pointer',
    fontFamily: 'inherit',
    fontWeight: 600,
    ':hover': { filter: 'brightness(1.1)' },
    ':focus-visible': { outline: `2px solid ${tokens.colorFocus}`, outlineOffset: '2px' },
    ':disabled': { cursor: 'default', opacity: 0.5 },
  },
  variants: {
    appearance: {
      solid: { backgroundColor: accent, color: tokens.colorOnBrand },
      outline: { backgroundColor: 'transparent', color: accent },
    },
    size: {
      small: { fontSize: '0.875rem', paddingBlock: tokens.spaceUnit, paddingInline: tokens.spaceSmall },
      medium: { fontSize: '1rem', paddingBlock: tokens.spaceSmall, paddingInline: tokens.spaceMedium },
    },
    danger: { true: { [accent]: tokens.colorDanger } },
  },
  compoundVariants: [{ appearance: 'outline', danger: true, style: { border: `1px dashed ${accent}` } }],
  defaultVariants: { appearance: 'solid', size: 'medium' },
});

type Props = ComponentProps<'button'> & VariantProps<typeof button>;

export function Button({ appearance, size, danger, className, ...rest }: Props) {
  return <button {...rest} className={mergeClasses(button({ appearance, size, danger }), className)} />;
}
