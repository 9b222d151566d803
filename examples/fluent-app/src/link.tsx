import { makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import type { ComponentProps } from 'react';
import { linkColor } from './mixins';

const useStyles = makeStyles({
  root: {
    color: tokens.colorBrandForegroundLink,
    textDecorationLine: 'underline',
    textUnderlineOffset: '3px',
    borderRadius: tokens.borderRadiusSmall,
    // States can be written in any order: the sheet always has visited, then hover, then pressed.
    ':hover': { color: tokens.colorBrandForegroundLinkHover, textDecorationThickness: tokens.strokeWidthThick },
    ':active': { color: tokens.colorBrandForegroundLinkPressed },
    ':visited': { color: tokens.colorPaletteGrapeForeground2 },
    ':focus-visible': { outline: `${tokens.strokeWidthThick} solid currentColor`, outlineOffset: '2px' },
  },
  disabled: { ...linkColor(tokens.colorNeutralForegroundDisabled), textDecorationLine: 'none', cursor: 'not-allowed' },
});

export function Link({ disabled, href, className, ...rest }: ComponentProps<'a'> & { disabled?: boolean }) {
  const styles = useStyles();
  return (
    <a
      {...rest}
      {...(disabled ? { role: 'link', 'aria-disabled': true, onClick: undefined } : { href })}
      // The last argument wins, wherever its rules are in the sheet.
      className={mergeClasses(styles.root, disabled && styles.disabled, className)}
    />
  );
}
