#!/usr/bin/env node
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { describeFailure, Misuse, type Command } from './command.js';
import { commandHelp, HELP_FLAG, overview } from './help.js';

const COMMANDS = new Map<string, () => { command: Command }>([
  ['build', () => require('./commands/build.js')],
  ['check', () => require('./commands/check.js')],
  ['explain', () => require('./commands/explain.js')],
  ['tokens', () => require('./commands/tokens.js')],
]);

function optionOf(synopsis: string): [string, NonNullable<ParseArgsConfig['options']>[string]] {
  const [, short, name, value] = /^(?:-(\w), )?--(\S+)(.*)/.exec(synopsis)!;
  return [name, { type: value ? 'string' : 'boolean', multiple: value.endsWith('...'), ...(short && { short }) }];
}

async function main([name, ...args]: string[]): Promise<number | void> {
  if (name === '--version' || name === '-v') return console.log(require('../../../package.json').version);
  if (name === '--help' || name === '-h')
    return console.log(overview([...COMMANDS].map(([key, load]) => [key, load().command])));
  const command = COMMANDS.get(name)?.().command;
  try {
    if (!command) {
      const problem = name === undefined ? 'Name a command' : `\`${name}\` isn't a command`;
      throw new Misuse(`${problem}. The commands are: ${[...COMMANDS.keys()].join(', ')}.`);
    }
    const options = Object.fromEntries(Object.keys({ ...command.flags, ...HELP_FLAG }).map(optionOf));
    const parsed = parseArgs({ args, options, allowPositionals: true });
    return parsed.values.help ? console.log(commandHelp(name, command)) : await command.run(parsed);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const isMisuse = error instanceof Misuse || String(code).startsWith('ERR_PARSE_ARGS');
    const hint = `\n  Run \`burin ${command ? `${name} ` : ''}--help\` for usage.`;
    console.error(
      isMisuse ? `burin: ${message.replace(/ To specify a positional.*/, '')}${hint}` : describeFailure(error),
    );
    return isMisuse ? 2 : 1;
  }
}

void main(process.argv.slice(2)).then(code => (process.exitCode = code ?? 0));
