import type { Command, Flags } from './command.js';

export const HELP_FLAG: Flags = { '-h, --help': 'Show this help.' };

function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`).join('\n');
}

function options(flags: Flags): string {
  const rows = Object.entries(flags).map(([synopsis, description]) => [
    synopsis.replace(/^--/, '    --').replace('...', ''),
    synopsis.endsWith('...') ? `${description} Repeatable.` : description,
  ]);
  return `Options:\n${table(rows)}`;
}

export function commandHelp(name: string, { usage, summary, flags }: Command): string {
  return [`Usage: burin ${name} ${usage}`, summary, options({ ...flags, ...HELP_FLAG })].join('\n\n');
}

export function overview(commands: [string, Command][]): string {
  return [
    'Usage: burin <command> [options]',
    `Commands:\n${table(commands.map(([name, { summary }]) => [name, summary]))}`,
    options({ ...HELP_FLAG, '-v, --version': "Show burin's version." }),
    "Run `burin <command> --help` for a command's options.",
  ].join('\n\n');
}
