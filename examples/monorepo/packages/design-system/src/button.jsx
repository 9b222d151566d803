import { makeResetStyles, mergeClasses } from 'burin/react';
import { colors, space } from './tokens.js';

const useBase = makeResetStyles({ border: 0, padding: space(2), color: 'white', backgroundColor: colors.brand });

export function Button({ className, ...props }) {
  return <button {...props} className={mergeClasses(useBase(), className)} />;
}
