import { check, type CheckReport } from '../check/report.js';
import { scriptsIn } from '../check/scripts.js';
import { Misuse, Problem, type Arguments, type Command } from '../command.js';
import { loadConfig } from '../config.js';
import { realPathOf } from '../paths.js';
import { plural } from '../plural.js';
import { builderFor, PROJECT_FLAGS } from '../project.js';

function summaryOf({ files, compiled, left, differences, errors, warnings }: CheckReport): string {
  const list = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [title, ...lines.map(line => `  ${line}`), ''] : [];
  return [
    ...list(
      'Left for run time',
      left.map(call => `${call.file}:${call.line}:${call.column} ${call.kind}: ${call.reason}`),
    ),
    ...list(
      "Different from Griffel's runtime",
      differences.map(({ message, kind }) => `${message.split('\n')[0]} (${kind})`),
    ),
    `Checked ${plural(files, 'file')}: ${plural(compiled, 'style call')} compiled, ${left.length} left for run time, ` +
      `${plural(differences.length, 'difference')} from Griffel's runtime.`,
    `${plural(errors.length, 'error')}, ${plural(warnings.length, 'warning')}.`,
  ].join('\n');
}

async function run({ values, positionals }: Arguments): Promise<number> {
  if (positionals.length === 0) throw new Misuse('Name the files or folders to check.');
  const loaded = await loadConfig(values.config as string | undefined);
  const builder = builderFor({ ...values, 'no-cache': true }, loaded);
  const out = loaded.config.build?.out;
  const files = scriptsIn(positionals, out && realPathOf(loaded.locate(out)));
  // A wrong path must not pass for a clean app.
  if (files.length === 0) throw new Problem(`burin: found no scripts in ${positionals.join(', ')}.`);

  const report = await check(files, builder);
  if (!values.json) {
    for (const { message } of report.warnings) console.error(`warning: ${message}\n`);
    for (const { message } of report.errors) console.error(`${message}\n`);
  }
  console.log(values.json ? JSON.stringify(report, null, 2) : summaryOf(report));
  return report.errors.length > 0 || (values.strict && report.warnings.length > 0) ? 1 : 0;
}

export const command: Command = {
  summary: "Say which calls compile, which would be left for run time, and where Griffel's runtime differs.",
  usage: '<file or folder>... [options]',
  flags: { '--json': 'Print the report as JSON.', '--strict': 'Exit with 1 after a warning too.', ...PROJECT_FLAGS },
  run,
};
