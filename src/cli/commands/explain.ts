import fs from 'node:fs';
import { Misuse, type Arguments, type Command } from '../command.js';
import { loadConfig } from '../config.js';
import { explain } from '../explain/report.js';
import { printReport } from '../explain/text.js';
import { realPathOf } from '../paths.js';
import { builderFor, PROJECT_FLAGS } from '../project.js';

async function run({ values, positionals }: Arguments): Promise<number> {
  const [file] = positionals;
  if (positionals.length !== 1) throw new Misuse('Name one file to explain.');
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Misuse(`There is no file at \`${file}\`.`);

  const report = explain(realPathOf(file), builderFor(values, await loadConfig(values.config as string | undefined)));
  console.log(values.json ? JSON.stringify(report, null, 2) : printReport(report));
  if (!values.json) {
    for (const { message } of report.warnings) console.error(`\nwarning: ${message}`);
    for (const { message } of report.errors) console.error(`\n${message}`);
  }
  return report.errors.length > 0 ? 1 : 0;
}

export const command: Command = {
  summary: "Show a file's CSS, the modules that were evaluated for it and why, and where the time went.",
  usage: '<file> [options]',
  flags: { '--json': 'Print the report as JSON.', ...PROJECT_FLAGS },
  run,
};
