import { makeStaticStyles, makeStyles, tokens, typographyStyles } from '@fluentui/react-components';
import { linkColor, spread, stack, wide } from './mixins';
import waves from './waves.svg';

export const useGlobalStyles = makeStaticStyles({ body: { margin: 0 } });

export const useStyles = makeStyles({
  page: { minHeight: '100vh', backgroundColor: tokens.colorNeutralBackground3 },
  content: { ...stack(tokens.spacingVerticalXL), maxWidth: '880px', margin: '0 auto', padding: '32px 20px' },
  banner: {
    ...stack(tokens.spacingVerticalS),
    padding: '48px 32px',
    borderRadius: tokens.borderRadiusXLarge,
    color: tokens.colorNeutralForegroundOnBrand,
    backgroundColor: tokens.colorBrandBackground,
    backgroundImage: `url(${waves})`,
  },
  title: { ...typographyStyles.title1, margin: 0, [wide]: typographyStyles.largeTitle },
  // These win over the Link's own colours, because both are compiled to the same keys.
  bannerLink: linkColor(tokens.colorNeutralForegroundOnBrand),
  toolbar: { ...spread, flexWrap: 'wrap' },
  links: { display: 'flex', justifyContent: 'center', gap: tokens.spacingHorizontalXXL },
  jobs: { display: 'grid', gap: tokens.spacingHorizontalL, [wide]: { gridTemplateColumns: '1fr 1fr' } },
});
