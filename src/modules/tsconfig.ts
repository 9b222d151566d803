import type { TsConfigJson, TsConfigResult } from 'get-tsconfig';
import path from 'node:path';
import type { Files, Source } from './files.js';
import { isTypeScript } from './syntax/parse.js';

/** One config file, with what it extends. */
export interface TsProject {
  options: TsConfigJson.CompilerOptions;
  folder: string;
  includes(file: string): boolean;
  pathsFor(request: string): string[];
  references: string[];
  /** Each file that was read or looked for, as it was. */
  inputs: Map<string, Source | undefined>;
  /** What is broken, and in which file. The rest still counts, as it does for TypeScript. */
  problem?: string;
}

export interface Tsconfig {
  /** The project that includes the file, else the nearest. */
  project?: TsProject;
  /** The nearest project and those beside it that it refers to, as in Vite's templates. */
  neighbours: TsProject[];
  inputs: Map<string, Source | undefined>;
  problem?: string;
}

const library = (): typeof import('get-tsconfig') => require('get-tsconfig') as typeof import('get-tsconfig');

/** Looks for a file's project as editors do: in each folder upwards, and through the references of what is there. */
export function tsconfigOf(files: Files, from: string): Tsconfig {
  const tsconfig: Tsconfig = { neighbours: [], inputs: new Map() };
  const names = isTypeScript(from) ? ['tsconfig.json', 'jsconfig.json'] : ['jsconfig.json', 'tsconfig.json'];
  let isInPackage = true;
  for (let folder = path.dirname(from); path.basename(folder) !== 'node_modules'; folder = path.dirname(folder)) {
    const queue = new Set(names.map(name => path.join(folder, name)));
    const isNearest = tsconfig.neighbours.length === 0;
    for (const file of queue) {
      const project = projectAt(files, file);
      if (!project && isInPackage) tsconfig.inputs.set(file, undefined);
      if (!project) continue;
      for (const [input, source] of project.inputs) tsconfig.inputs.set(input, source);
      for (const reference of project.references) queue.add(reference);
      if (isNearest && project.folder === folder) tsconfig.neighbours.push(project);
      if (project.includes(from)) tsconfig.project ??= project;
      if (tsconfig.project && !isNearest) break;
    }
    if (tsconfig.project || folder === path.dirname(folder)) break;
    isInPackage &&= !files.exists(path.join(folder, 'package.json'));
  }
  const suspects = tsconfig.project ? [tsconfig.project] : tsconfig.neighbours;
  tsconfig.problem = suspects.find(({ problem }) => problem)?.problem;
  tsconfig.project ??= tsconfig.neighbours[0];
  return tsconfig;
}

function projectAt(files: Files, file: string): TsProject | undefined {
  const source = files.exists(file) && files.read(file);
  if (!source) return undefined;
  const kept = source.derived.get('tsconfig') as TsProject | undefined;
  if (kept && [...kept.inputs].every(([input, version]) => files.read(input) === version)) return kept;
  const project = read(files, file);
  source.derived.set('tsconfig', project);
  return project;
}

function read(files: Files, root: string): TsProject {
  const folder = path.dirname(root);
  const inputs: TsProject['inputs'] = new Map([[root, files.read(root)]]);
  const project: TsProject = { options: {}, folder, includes: () => true, pathsFor: () => [], references: [], inputs };
  const report = (file: string, problem: string): void =>
    void (project.problem ??= `${path.relative(folder, file)}: ${problem}`);
  const absentBases = new Set<string>();

  // get-tsconfig takes no file system, but asks its cache before each call of Node's.
  const cache = new Map<string, string>();
  cache.get = key => {
    const [, call, name] = /^(readFileSync|existsSync):(.*?)(:utf8)?$/.exec(key) ?? [];
    if (!name || (call === 'existsSync' && files.exists(name))) return undefined;
    const file = path.resolve(name);
    const source = files.read(file);
    inputs.set(file, source);
    if (!source) return undefined;
    const json = parseJson(source.text);
    if (typeof json === 'string') return (report(file, json), source.text);
    const bases = json.extends && [json.extends].flat().filter(base => !absentBases.has(base));
    return JSON.stringify({ ...json, extends: bases });
  };

  for (;;) {
    try {
      const result: TsConfigResult = { path: root, config: library().parseTsconfig(root, cache) };
      project.options = result.config.compilerOptions ?? {};
      project.references = (result.config.references ?? []).map(reference =>
        path.resolve(folder, reference.path, reference.path.endsWith('.json') ? '' : 'tsconfig.json'),
      );
      // Bundlers give a project's aliases to its JavaScript too, whether or not TypeScript checks that.
      const config = { ...result.config, compilerOptions: { ...project.options, allowJs: true } };
      // Unless it is told, the matcher writes a file to learn whether case matters.
      const matches = library().createFilesMatcher({ path: root, config }, true);
      project.includes = file => !!matches(path.resolve(file));
      project.pathsFor = library().createPathsMatcher(result) ?? project.pathsFor;
      return project;
    } catch (error) {
      const { message } = error as Error;
      const base = /^File '(.*)' not found/.exec(message)?.[1];
      const holder = base && [...inputs].find(([, source]) => source?.text.includes(JSON.stringify(base)));
      report(holder ? holder[0] : root, message);
      if (!base || absentBases.has(base)) return project;
      absentBases.add(base);
    }
  }
}

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\/|[^\S\n]/g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\\n]|\\.)*")|,(?=\s*[\]}])/g;

/** JSON with comments and trailing commas, or what is wrong with it. get-tsconfig would pass over a mistake. */
function parseJson(text: string): TsConfigJson | string {
  const blank = (match: string, string?: string): string => string ?? match.replace(/[^\n]/g, ' ');
  const json = text.replace(STRING_OR_COMMENT, blank).replace(STRING_OR_LAST_COMMA, blank);
  try {
    const value: unknown = JSON.parse(json.trim() ? json : '{}');
    return value && typeof value === 'object' && !Array.isArray(value) ? value : 'it must hold an object';
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position ? ` on line ${json.slice(0, +position).split('\n').length}` : '';
    return message.replace(/ in JSON at .*| at position .*|, ["'.][^]*/, '') + line;
  }
}
