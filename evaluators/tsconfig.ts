import type { TsConfigResult } from 'get-tsconfig';
import path from 'node:path';
import type { Files, Source } from './files.js';

/** A tsconfig.json with what it extends, and the projects beside it that it refers to, as in Vite's templates. */
interface Tsconfig {
  projects: (TsConfigResult & { pathsFor: ((request: string) => string[]) | null })[];
  /** Each file that was read or looked for, as it was. */
  inputs: Map<string, Source | undefined>;
  /** Why a project is left out. */
  problem?: string;
}

const library = (): typeof import('get-tsconfig') => require('get-tsconfig') as typeof import('get-tsconfig');

/** The nearest one above a file. */
export function tsconfigOf(files: Files, from: string): Tsconfig | undefined {
  const found = files.nearest('tsconfig.json', from);
  if (!found) return undefined;
  const kept = found.source.derived.get('tsconfig') as Tsconfig | undefined;
  if (kept && [...kept.inputs].every(([file, source]) => files.read(file) === source)) return kept;
  const tsconfig = read(files, found.file);
  found.source.derived.set('tsconfig', tsconfig);
  return tsconfig;
}

function read(files: Files, root: string): Tsconfig {
  const tsconfig: Tsconfig = { projects: [], inputs: new Map() };
  // get-tsconfig takes no file system, but asks its cache before each call of Node's.
  const cache = new Map<string, string>();
  cache.get = key => {
    const [, call, file] = /^(readFileSync|existsSync):(.*?)(:utf8)?$/.exec(key) ?? [];
    if (!file || (call === 'existsSync' && files.exists(file))) return undefined;
    const source = files.read(path.resolve(file));
    tsconfig.inputs.set(path.resolve(file), source);
    return source?.text;
  };
  const queue = new Set([root]);
  for (const file of queue) {
    try {
      const project = { path: file, config: library().parseTsconfig(file, cache) };
      tsconfig.projects.push({ ...project, pathsFor: library().createPathsMatcher(project) });
      for (const reference of project.config.references ?? []) {
        const other = path.resolve(path.dirname(file), reference.path);
        if (other.endsWith('.json') && path.dirname(other) === path.dirname(root)) queue.add(other);
      }
    } catch (error) {
      tsconfig.problem ??= `${path.basename(file)}: ${(error as Error).message}`;
    }
  }
  return tsconfig;
}

export function usesLegacyDecorators({ projects }: Tsconfig, file: string): boolean {
  // Unless it is told, the matcher writes a file to learn whether case matters.
  const owner = projects.find(project => library().createFilesMatcher(project, true)(file)) ?? projects[0];
  return !!owner?.config.compilerOptions?.experimentalDecorators;
}
