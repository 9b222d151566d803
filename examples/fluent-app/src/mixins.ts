import { tokens, type GriffelStyle } from '@fluentui/react-components';

export const wide = '@media (min-width: 720px)';

export const stack = (gap: string): GriffelStyle => ({ display: 'flex', flexDirection: 'column', gap });

export const spread: GriffelStyle = {
  display: 'flex',
  alignItems: 'center',
  justifyContent: 'space-between',
  gap: tokens.spacingHorizontalM,
};

export const liftOnHover: GriffelStyle = {
  transitionProperty: 'box-shadow, translate',
  transitionDuration: tokens.durationNormal,
  ':hover': { boxShadow: tokens.shadow16, translate: '0 -2px' },
  '@media (prefers-reduced-motion: reduce)': { transitionProperty: 'none' },
};

/** One colour for every state of a link. */
export const linkColor = (color: string): GriffelStyle => ({
  color,
  ':visited': { color },
  ':hover': { color },
  ':active': { color },
});
