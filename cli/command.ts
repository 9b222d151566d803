export interface Flag {
  type: 'string' | 'boolean';
  description: string;
  /** What `--help` shows for the flag's value. */
  placeholder?: string;
  short?: string;
  multiple?: boolean;
  default?: string;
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
