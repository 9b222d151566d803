import { FluentProvider, Subtitle1, Switch, Text, webDarkTheme, webLightTheme } from '@fluentui/react-components';
import { useState } from 'react';
import { useGlobalStyles, useStyles } from './app.styles';
import { JobCard } from './job-card';
import { initialJobs, SHEETS_PER_RUN, type Job } from './jobs';

export function App() {
  useGlobalStyles();
  const styles = useStyles();
  const [dark, setDark] = useState(false);
  const [jobs, setJobs] = useState(initialJobs);
  const remaining = jobs.reduce((sum, job) => sum + job.edition - job.printed, 0);

  function print(target: Job) {
    setJobs(jobs.map(job => (job === target ? { ...job, printed: job.printed + SHEETS_PER_RUN } : job)));
  }

  return (
    <FluentProvider theme={dark ? webDarkTheme : webLightTheme}>
      <div className={styles.page}>
        <main className={styles.content}>
          <header className={styles.banner}>
            <h1 className={styles.title}>Print studio</h1>
            <Text size={400}>{remaining} sheets left to print this week.</Text>
          </header>
          <div className={styles.toolbar}>
            <Subtitle1>Editions</Subtitle1>
            <Switch label="Dark theme" checked={dark} onChange={(_, { checked }) => setDark(checked)} />
          </div>
          <div className={styles.jobs}>
            {jobs.map(job => (
              <JobCard key={job.title} job={job} onPrint={() => print(job)} />
            ))}
          </div>
        </main>
      </div>
    </FluentProvider>
  );
}
