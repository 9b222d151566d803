export const colors = { text: '#222233', accent: '#0055aa', danger: '#bb2200', track: '#e4e4ec' };
export const space = steps => steps * 4;
export const heading = { fontSize: 24, fontWeight: 600, lineHeight: 1.25, marginTop: 0 };
