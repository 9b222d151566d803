/* Written by `burin tokens`. Edit the token files and run it again. */

export const tokens = {
  palettePaper: 'var(--palettePaper)',
  paletteInk: 'var(--paletteInk)',
  paletteBlue: 'var(--paletteBlue)',
  paletteSky: 'var(--paletteSky)',
  spaceSmall: 'var(--spaceSmall)',
  spaceLarge: 'var(--spaceLarge)',
  textBody: 'var(--textBody)',
  textBodyFontFamily: 'var(--textBodyFontFamily)',
  textBodyFontSize: 'var(--textBodyFontSize)',
  textBodyLineHeight: 'var(--textBodyLineHeight)',
  colorSurface: 'var(--colorSurface)',
  colorText: 'var(--colorText)',
  colorAccent: 'var(--colorAccent)',
} as const;

export type TokenName = keyof typeof tokens;
export type ThemeName = 'light' | 'dark';
export type Theme = Record<TokenName, string> & {
  /** Never set. FluentProvider's `theme` prop takes only a type that shares a key with Fluent's own. */
  colorBrandBackground?: never;
};

export const themes: Record<ThemeName, Theme> = {
  light: {
    palettePaper: '#faf7f0',
    paletteInk: '#1c1b22',
    paletteBlue: '#0f6cbd',
    paletteSky: '#66ccff',
    spaceSmall: '8px',
    spaceLarge: '2rem',
    textBody: '16px/1.5 "Segoe UI", sans-serif',
    textBodyFontFamily: '"Segoe UI", sans-serif',
    textBodyFontSize: '16px',
    textBodyLineHeight: '1.5',
    colorSurface: '#faf7f0',
    colorText: '#1c1b22',
    colorAccent: '#0f6cbd',
  },
  dark: {
    palettePaper: '#faf7f0',
    paletteInk: '#1c1b22',
    paletteBlue: '#0f6cbd',
    paletteSky: '#66ccff',
    spaceSmall: '8px',
    spaceLarge: '2rem',
    textBody: '16px/1.5 "Segoe UI", sans-serif',
    textBodyFontFamily: '"Segoe UI", sans-serif',
    textBodyFontSize: '16px',
    textBodyLineHeight: '1.5',
    colorSurface: '#1c1b22',
    colorText: '#faf7f0',
    colorAccent: '#66ccff',
  },
};
