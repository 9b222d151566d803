import type { Command, Flag } from './command.js';

export const HELP_FLAG: Flag = { type: 'boolean', short: 'h', description: 'Show this help.' };
const VERSION_FLAG: Flag = { type: 'boolean', short: 'v', description: "Show burin's version." };

function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`).join('\n');
}

function options(flags: Record<string, Flag>): string {
  const rows = Object.entries(flags).map(([name, flag]) => [
    `${flag.short ? `-${flag.short},` : '   '} --${name}${flag.type === 'string' ? ` <${flag.placeholder ?? 'value'}>` : ''}`,
    `${flag.description}${flag.multiple ? ' Repeatable.' : ''}`,
  ]);
  return `Options:\n${table(rows)}`;
}

export function commandHelp(name: string, { usage, summary, flags }: Command): string {
  return [`Usage: burin ${name} ${usage}`, summary, options({ ...flags, help: HELP_FLAG })].join('\n\n');
}

export function overview(commands: [string, Command][]): string {
  return [
    'Usage: burin <command> [options]',
    `Commands:\n${table(commands.map(([name, { summary }]) => [name, summary]))}`,
    options({ help: HELP_FLAG, version: VERSION_FLAG }),
    "Run `burin <command> --help` for a command's options.",
  ].join('\n\n');
}
