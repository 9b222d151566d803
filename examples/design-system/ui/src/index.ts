export { Button } from './Button.js';
export { Progress } from './Progress.js';
export { Stack } from './Stack.js';
export { Surface } from './Surface.js';
export { tokens, type ThemeName } from './theme/tokens.js';
