import { Button, colors, createStyles, mergeClasses, space } from '@acme/design-system';
import dots from './dots.svg';

const useStyles = createStyles({
  root: { padding: space(4), border: `1px solid ${colors.line}`, backgroundImage: `url(${dots})` },
  title: { marginTop: 0, color: process.env.ACME_BRAND ?? colors.brand },
  action: { padding: space(3) },
});

export function Card({ title, className }) {
  const classes = useStyles();
  return (
    <article className={mergeClasses(classes.root, className)}>
      <h2 className={classes.title}>{title}</h2>
      <Button className={classes.action}>Order</Button>
    </article>
  );
}
