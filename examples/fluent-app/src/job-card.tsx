import {
  Badge,
  Button,
  Card,
  makeResetStyles,
  makeStyles,
  mergeClasses,
  ProgressBar,
  shorthands,
  Subtitle2,
  Text,
  tokens,
} from '@fluentui/react-components';
import { SHEETS_PER_RUN, type Job } from './jobs';
import { liftOnHover, spread } from './mixins';

const useCaption = makeResetStyles({ color: tokens.colorNeutralForeground3 });

const useStyles = makeStyles({
  // These win over the Card's own padding and radius, because both are compiled to the same keys.
  card: { ...liftOnHover, padding: tokens.spacingHorizontalXL, borderRadius: tokens.borderRadiusXLarge },
  finished: { '::after': { ...shorthands.borderColor(tokens.colorPaletteGreenBorder2), borderRadius: 'inherit' } },
  row: spread,
});

export function JobCard({ job, onPrint }: { job: Job; onPrint: () => void }) {
  const styles = useStyles();
  const caption = useCaption();
  const finished = job.printed >= job.edition;

  return (
    <Card className={mergeClasses(styles.card, finished && styles.finished)}>
      <div className={styles.row}>
        <Subtitle2>{job.title}</Subtitle2>
        <Badge appearance="tint" color={finished ? 'success' : 'brand'}>
          <bdi>
            {job.printed} of {job.edition}
          </bdi>
        </Badge>
      </div>
      <ProgressBar aria-label="Printed" value={job.printed / job.edition} color={finished ? 'success' : 'brand'} />
      <div className={styles.row}>
        <Text className={caption}>{job.technique}</Text>
        <Button disabled={finished} onClick={onPrint}>
          {finished ? 'Finished' : `Print ${SHEETS_PER_RUN}`}
        </Button>
      </div>
    </Card>
  );
}
