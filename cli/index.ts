#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { describeFailure, misuse, Misuse, type Command } from './command.js';
import { commandHelp, HELP_FLAG, overview } from './help.js';

const COMMANDS = new Map<string, () => { command: Command }>([
  ['build', () => require('./commands/build.js')],
  ['explain', () => require('./commands/explain.js')],
  ['tokens', () => require('./commands/tokens.js')],
]);

function print(text: string): number {
  console.log(text);
  return 0;
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === '--version' || name === '-v') return print(require('../../package.json').version);
  if (name === '--help' || name === '-h')
    return print(overview([...COMMANDS].map(([key, load]) => [key, load().command])));
  const command = COMMANDS.get(name)?.().command;
  if (!command) {
    const problem = name === undefined ? 'Name a command' : `\`${name}\` isn't a command`;
    return misuse(`${problem}. The commands are: ${[...COMMANDS.keys()].join(', ')}.`);
  }
  try {
    const parsed = parseArgs({ args, options: { ...command.flags, help: HELP_FLAG }, allowPositionals: true });
    return parsed.values.help ? print(commandHelp(name, command)) : await command.run(parsed);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (String(code).startsWith('ERR_PARSE_ARGS'))
      return misuse(message.replace(/ To specify a positional.*/, ''), name);
    if (error instanceof Misuse) return misuse(message, name);
    console.error(describeFailure(error));
    return 1;
  }
}

void main(process.argv.slice(2)).then(code => (process.exitCode = code));
