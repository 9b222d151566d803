export {
  makeResetStyles as createBaseStyles,
  makeStaticStyles as createGlobalStyles,
  makeStyles as createStyles,
  mergeClasses,
} from 'burin/react';

// Compiled code imports these from the package that it took the style functions from.
export { __css, __resetCSS, __resetStyles, __staticCSS, __staticStyles, __styles } from 'burin/react';

export { Button } from './button.js';
export { colors, space } from './tokens.js';
