export const colors = { brand: 'rgb(0, 90, 120)', accent: 'rgb(190, 40, 90)', paper: 'rgb(250, 247, 240)' };

export const space = (steps: number) => `${steps * 4}px`;

export const wide = '@media (min-width: 600px)';
