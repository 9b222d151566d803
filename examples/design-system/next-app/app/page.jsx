import { Button, Progress, Stack, Surface, tokens } from 'acme-ui';
import { makeClasses } from 'burin';
import Link from 'next/link';

const classes = makeClasses({
  page: { marginInline: 'auto', maxInlineSize: '40rem' },
  title: { fontSize: '1.25rem', margin: 0 },
  link: { color: tokens.colorBrand },
});

function Release({ title, theme }) {
  return (
    <Surface card theme={theme}>
      <Stack>
        <h2 className={classes.title}>{title}</h2>
        <Progress label="Upload" value={60} />
        <Progress label="Checks" />
        <Stack direction="responsive" gap="small">
          <Button>Publish</Button>
          <Button appearance="outline">Preview</Button>
          <Button appearance="outline" danger>
            Discard
          </Button>
        </Stack>
      </Stack>
    </Surface>
  );
}

// A server component, like every component of the library. The browser gets none of their code.
export default function Page() {
  return (
    <Stack className={classes.page}>
      <Release title="The system's theme" />
      <div data-theme="dark">
        <Release title="Compact, inside dark" theme="compact" />
      </div>
      <Link href="/counter" className={classes.link}>
        A client component
      </Link>
    </Stack>
  );
}
