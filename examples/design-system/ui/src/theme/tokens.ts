/* Written by `burin tokens`. Edit the token files and run it again. */

export const tokens = {
  /** All other spaces are multiples of this. */
  spaceUnit: 'var(--acme-spaceUnit)',
  spaceSmall: 'var(--acme-spaceSmall)',
  spaceMedium: 'var(--acme-spaceMedium)',
  spaceLarge: 'var(--acme-spaceLarge)',
  radiusControl: 'var(--acme-radiusControl)',
  radiusCard: 'var(--acme-radiusCard)',
  fontBody: 'var(--acme-fontBody)',
  /** The ring around a focused control. */
  colorFocus: 'var(--acme-colorFocus)',
  colorPage: 'var(--acme-colorPage)',
  colorSurface: 'var(--acme-colorSurface)',
  colorInk: 'var(--acme-colorInk)',
  colorLine: 'var(--acme-colorLine)',
  colorBrand: 'var(--acme-colorBrand)',
  colorOnBrand: 'var(--acme-colorOnBrand)',
  colorDanger: 'var(--acme-colorDanger)',
} as const;

export type TokenName = keyof typeof tokens;
export type ThemeName = 'light' | 'dark' | 'compact';
export type Theme = Record<`acme-${TokenName}`, string> & {
  /** Never set. FluentProvider's `theme` prop takes only a type that shares a key with Fluent's own. */
  colorBrandBackground?: never;
};

export const themes: Record<ThemeName, Theme> = {
  light: {
    'acme-spaceUnit': '4px',
    'acme-spaceSmall': 'calc(4px * 2)',
    'acme-spaceMedium': 'calc(4px * 4)',
    'acme-spaceLarge': 'calc(4px * 8)',
    'acme-radiusControl': '8px',
    'acme-radiusCard': '16px',
    'acme-fontBody': 'system-ui, sans-serif',
    'acme-colorFocus': '#5b3fd6',
    'acme-colorPage': '#f5f4fa',
    'acme-colorSurface': '#ffffff',
    'acme-colorInk': '#1c1a27',
    'acme-colorLine': '#dcd9e8',
    'acme-colorBrand': '#5b3fd6',
    'acme-colorOnBrand': '#ffffff',
    'acme-colorDanger': '#c2283c',
  },
  dark: {
    'acme-spaceUnit': '4px',
    'acme-spaceSmall': 'calc(4px * 2)',
    'acme-spaceMedium': 'calc(4px * 4)',
    'acme-spaceLarge': 'calc(4px * 8)',
    'acme-radiusControl': '8px',
    'acme-radiusCard': '16px',
    'acme-fontBody': 'system-ui, sans-serif',
    'acme-colorFocus': '#a996ff',
    'acme-colorPage': '#14121c',
    'acme-colorSurface': '#201d2c',
    'acme-colorInk': '#eeebf8',
    'acme-colorLine': '#3a3650',
    'acme-colorBrand': '#a996ff',
    'acme-colorOnBrand': '#17112e',
    'acme-colorDanger': '#ff8a98',
  },
  compact: {
    'acme-spaceUnit': '2px',
    'acme-spaceSmall': 'calc(2px * 2)',
    'acme-spaceMedium': 'calc(2px * 4)',
    'acme-spaceLarge': 'calc(2px * 8)',
    'acme-radiusControl': '8px',
    'acme-radiusCard': '16px',
    'acme-fontBody': 'system-ui, sans-serif',
    'acme-colorFocus': '#5b3fd6',
    'acme-colorPage': '#f5f4fa',
    'acme-colorSurface': '#ffffff',
    'acme-colorInk': '#1c1a27',
    'acme-colorLine': '#dcd9e8',
    'acme-colorBrand': '#5b3fd6',
    'acme-colorOnBrand': '#ffffff',
    'acme-colorDanger': '#c2283c',
  },
};
