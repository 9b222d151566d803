import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/*
 * Under `next dev`, Turbopack's loaders keep the environment that the server started with, while the app's code follows
 * the `.env` files. So the public variables are read from those files again.
 */

const NAMES = ['.env.development.local', '.env.local', '.env.development', '.env'];

const PRINT_VARIABLES = `const { combinedEnv } = require(process.argv[1]).loadEnvConfig(process.argv[2], true);
console.log(JSON.stringify(combinedEnv));`;

export const isPublic = (name: string): boolean => name.startsWith('NEXT_PUBLIC_');

const nextEnv = (): string => createRequire(require.resolve('next/package.json')).resolve('@next/env');

export const envFilesIn = (folder: string): string[] => NAMES.map(name => path.join(folder, name));

/** The public variables that the shell has set, and that no file can change. Only the config's process knows them. */
export function publicShellVariables(): string[] {
  const { initialEnv = process.env } = require(nextEnv()) as { initialEnv?: object };
  return Object.keys(initialEnv).filter(isPublic).sort();
}

let last: { text: string; definitions: [string, string][] } | undefined;

/** The public variables as the files now give them, as definitions. */
export function envDefinitions(folder: string, ofShell: string[]): [name: string, code: string][] {
  const texts = envFilesIn(folder).map(file => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : ''));
  const text = texts.join('\0');
  if (last?.text === text) return last.definitions;
  const names = Object.keys(process.env);
  const stale = names.filter(name => isPublic(name) && !ofShell.includes(name));
  // Turbopack's cache depends on each variable that is read, so only those that a file names are passed on.
  const passed = names.filter(name => text.includes(name) && !stale.includes(name));
  const env = Object.fromEntries(passed.map(name => [name, process.env[name]])) as NodeJS.ProcessEnv;
  // Next's reader rewrites the environment of the process that runs it.
  const printed = texts.some(Boolean)
    ? execFileSync(process.execPath, ['-e', PRINT_VARIABLES, nextEnv(), folder], { env, encoding: 'utf8' })
    : '{}';
  const values = JSON.parse(printed) as Record<string, string>;
  const definitions = [...new Set([...stale, ...Object.keys(values).filter(isPublic)])].map(
    (name): [string, string] => [`process.env.${name}`, JSON.stringify(values[name]) ?? 'undefined'],
  );
  last = { text, definitions };
  return definitions;
}
