import {
  FluentProvider,
  Spinner,
  Switch,
  Tab,
  TabList,
  Text,
  webDarkTheme,
  webLightTheme,
} from '@fluentui/react-components';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { useGlobalStyles, useStyles } from './app.styles';
import { JobCard } from './job-card';
import { initialJobs, SHEETS_PER_RUN, type Job } from './jobs';
import { Link } from './link';
import { useRoute } from './route';

const Inks = lazy(() => import(/* webpackChunkName: "inks" */ './inks'));

export function App() {
  const [dark, setDark] = useState(false);
  const [rtl, setRtl] = useState(false);
  return (
    <FluentProvider theme={dark ? webDarkTheme : webLightTheme} dir={rtl ? 'rtl' : 'ltr'}>
      <Studio
        settings={
          <>
            <Switch label="Dark theme" checked={dark} onChange={(_, { checked }) => setDark(checked)} />
            <Switch label="Right to left" checked={rtl} onChange={(_, { checked }) => setRtl(checked)} />
          </>
        }
      />
    </FluentProvider>
  );
}

// Style hooks read the direction from the provider, so they are called below it.
function Studio({ settings }: { settings: ReactNode }) {
  useGlobalStyles();
  const styles = useStyles();
  const route = useRoute();
  const [jobs, setJobs] = useState(initialJobs);
  const remaining = jobs.reduce((sum, job) => sum + job.edition - job.printed, 0);

  function print(target: Job) {
    setJobs(jobs.map(job => (job === target ? { ...job, printed: job.printed + SHEETS_PER_RUN } : job)));
  }

  return (
    <div className={styles.page}>
      <main className={styles.content}>
        <header className={styles.banner}>
          <h1 className={styles.title}>Print studio</h1>
          <Text size={400}>
            <bdi>
              {remaining} sheets left to print this week.{' '}
              <Link href="#inks" className={styles.bannerLink}>
                Check the inks
              </Link>
            </bdi>
          </Text>
        </header>
        <div className={styles.toolbar}>
          <TabList size="large" selectedValue={route} onTabSelect={(_, { value }) => (location.hash = String(value))}>
            <Tab value="editions">Editions</Tab>
            <Tab value="inks">Inks</Tab>
          </TabList>
          <div>{settings}</div>
        </div>
        {route === 'inks' ? (
          <Suspense fallback={<Spinner aria-label="Loading" />}>
            <Inks />
          </Suspense>
        ) : (
          <div className={styles.jobs}>
            {jobs.map(job => (
              <JobCard key={job.title} job={job} onPrint={() => print(job)} />
            ))}
          </div>
        )}
        <nav className={styles.links}>
          <Link href="#editions">All editions</Link>
          <Link href="#inks">Ink shelf</Link>
          <Link href="#archive" disabled>
            Archive
          </Link>
        </nav>
      </main>
    </div>
  );
}
