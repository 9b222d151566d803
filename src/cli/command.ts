import { BurinError } from '../diagnostics/index.js';

/** Descriptions, by synopsis: `--name`, `-n, --name <value>`, or `--name <value>...` for one that may be repeated. */
export type Flags = Record<string, string>;

export interface Arguments {
  values: Record<string, string | boolean | (string | boolean)[] | undefined>;
  positionals: string[];
}

export interface Command {
  summary: string;
  /** What follows the command's name. */
  usage: string;
  flags: Flags;
  /** Gives the exit code. */
  run(args: Arguments): number | Promise<number>;
}

/** A wrong command line. */
export class Misuse extends Error {}

/** A failure that the user can fix, and whose message says all. */
export class Problem extends Error {}

/** Only what nobody foresaw shows its call stack. */
export function describeFailure(error: unknown): string {
  if (error instanceof BurinError || error instanceof Problem) return error.message;
  const { syscall, message, stack } = Object(error) as NodeJS.ErrnoException;
  if (message?.startsWith('burin: ')) return message;
  return `burin: ${syscall || error instanceof Misuse ? message : (stack ?? String(error))}`;
}
