import fs from 'node:fs';
import path from 'node:path';
import type { TokenFile } from '../tokens/index.js';
import { Misuse } from './command.js';

const TOKEN_FILE = /\.(jsonc?|json5|ya?ml|tokens)$/i;
const OF_TOOLS = /^(\..*|node_modules|package(-lock)?\.json|[jt]sconfig.*\.json|burin\.config\.json)$/;
const RESOLVER = /(^|\.)resolver\.json$/i;

export const loadFile = (file: string): Uint8Array | undefined =>
  fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file) : undefined;

function filesIn(folder: string, enter: (folder: string) => void): string[] {
  enter(folder);
  const entries = fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !OF_TOOLS.test(name));
  // A resolver says which of the files around it count.
  const resolvers = entries.filter(({ name }) => RESOLVER.test(name));
  return (resolvers.length > 0 ? resolvers : entries)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(entry => {
      const file = path.join(folder, entry.name);
      return entry.isDirectory() ? filesIn(file, enter) : TOKEN_FILE.test(entry.name) ? [file] : [];
    });
}

/** The file at `input`, or the token files at any depth in the folder there. `enter` hears of each folder. */
export function readTokenFiles(input: string, enter: (folder: string) => void): TokenFile[] {
  if (!fs.existsSync(input)) throw new Misuse(`There is no file at \`${input}\`.`);
  const file = path.resolve(input);
  if (!fs.statSync(file).isDirectory()) return [{ file, bytes: fs.readFileSync(file) }];
  const found = filesIn(file, enter).map(each => ({ file: each, bytes: fs.readFileSync(each), isFound: true }));
  if (found.length === 0) throw new Misuse(`There is no JSON or YAML file in \`${input}\`.`);
  return found;
}
