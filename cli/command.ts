import { BurinError } from '../src/build/index.js';

export interface Flag {
  type: 'string' | 'boolean';
  description: string;
  /** What `--help` shows for the flag's value. */
  placeholder?: string;
  short?: string;
  multiple?: boolean;
}

export interface Arguments {
  values: Record<string, string | boolean | (string | boolean)[] | undefined>;
  positionals: string[];
}

export interface Command {
  summary: string;
  /** What follows the command's name. */
  usage: string;
  flags: Record<string, Flag>;
  /** Gives the exit code. */
  run(args: Arguments): number | Promise<number>;
}

/** Reports a wrong command line, and gives its exit code. */
export function misuse(message: string, command?: string): number {
  console.error(`burin: ${message}\n  Run \`burin ${command ? `${command} ` : ''}--help\` for usage.`);
  return 2;
}

/** A wrong command line, found too deep to return an exit code. */
export class Misuse extends Error {}

/** A failure that the user can mend, and whose message says all. */
export class Problem extends Error {}

/** Only what nobody foresaw shows its call stack. */
export function describeFailure(error: unknown): string {
  if (error instanceof BurinError || error instanceof Problem) return error.message;
  const { syscall, message, stack } = Object(error) as NodeJS.ErrnoException;
  if (message?.startsWith('burin: ')) return message;
  return `burin: ${syscall || error instanceof Misuse ? message : (stack ?? String(error))}`;
}
