export const colors = { brand: 'rgb(0, 90, 120)', line: 'rgb(200, 190, 170)', paper: 'rgb(250, 247, 240)' };

export const space = steps => `${steps * 4}px`;
