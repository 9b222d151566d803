import fs from 'node:fs';
import path from 'node:path';
import type { Files } from '../files.js';
import { isInstalled } from '../packages.js';
import { tsconfigOf, type Tsconfig } from '../tsconfig.js';
import { ask, createResolver, defaultOptions } from './enhanced.js';
import { isRelative, remembering, Resolutions, type Answers, type LookUp } from './resolutions.js';
import type { ImportKind, Resolution, Resolver } from './resolver.js';

/** Resolves as a bundler would on its defaults, and as the importer's tsconfig.json says. */
export function standaloneResolver(files: Files): Resolver {
  const { CachedInputFileSystem } = require('enhanced-resolve') as typeof import('enhanced-resolve');
  const fileSystem = new CachedInputFileSystem(fs as never, Infinity);
  const resolvers = new Map<string, () => Resolver>();
  const tsconfigs = new Map<string, Tsconfig>();
  let round = -1;

  function resolverFor(suffixes: string[] = [], conditions: string[] = []): Resolver {
    const key = JSON.stringify([suffixes, conditions]);
    if (!resolvers.has(key)) {
      const byKind: Record<string, ReturnType<typeof createResolver>> = {};
      const resolutions = new Resolutions(files, true);
      const lookUp: LookUp = (request, importer, kind) =>
        ask((byKind[kind] ??= createResolver(optionsFor(kind, suffixes, conditions), fileSystem)), request, importer);
      resolvers.set(key, () => resolutions.resolver(lookUp));
    }
    return resolvers.get(key)!();
  }

  const resolve: Resolver = (request, importer, kind) => {
    if (isInstalled(importer)) return resolverFor()(request, importer, kind);
    if (!tsconfigs.has(importer)) tsconfigs.set(importer, tsconfigOf(files, importer));
    const tsconfig = tsconfigs.get(importer)!;
    const { moduleSuffixes, customConditions } = tsconfig.project?.options ?? {};
    const resolver = resolverFor(listOf(moduleSuffixes), listOf(customConditions));

    const answers: Resolution[] = [];
    for (const candidate of candidatesFor(request, importer, tsconfig)) {
      answers.push(resolver(candidate, importer, kind));
      if (answers.at(-1)!.file !== undefined) break;
    }
    const dependencies = new Set(answers.flatMap(answer => [...answer.dependencies!]));
    const missing = new Set(answers.flatMap(answer => [...answer.missing!]));
    const links = answers.flatMap(answer => [...answer.links!]);
    for (const [file, source] of tsconfig.inputs) (source ? dependencies : missing).add(file);
    const detail =
      answers.find(answer => answer.detail)?.detail ?? (isRelative(request) ? undefined : tsconfig.problem);
    return { ...answers.at(-1)!, detail, dependencies, missing, links };
  };

  const answered: Answers = new Map();
  const remembered = remembering(resolve, answered);
  return (request, importer, kind) => {
    if (round !== files.round) {
      fileSystem.purge();
      for (const known of [tsconfigs, answered]) known.clear();
      round = files.round;
    }
    return remembered(request, importer, kind);
  };
}

const listOf = (setting: unknown): string[] => (Array.isArray(setting) ? setting.map(String) : []);

function optionsFor(kind: ImportKind, suffixes: string[], conditions: string[]): ReturnType<typeof defaultOptions> {
  const options = defaultOptions(kind);
  const suffixed = (extensions: string | string[]): string[] =>
    [extensions].flat().flatMap(extension => [...new Set([...suffixes, ''])].map(suffix => suffix + extension));
  const aliases = Object.entries(options.extensionAlias!).map(([written, tried]) => [written, suffixed(tried)]);
  return {
    ...options,
    extensions: suffixed(options.extensions!),
    extensionAlias: Object.fromEntries(aliases),
    conditionNames: [...options.conditionNames!, ...conditions],
  };
}

/** What to try for a request, in order. */
function candidatesFor(request: string, importer: string, { project, neighbours }: Tsconfig): Set<string> {
  if (!project) return new Set([request]);
  if (isRelative(request)) {
    const roots = listOf(project.options.rootDirs).map(root => path.resolve(project.folder, root) + path.sep);
    const target = path.resolve(path.dirname(importer), request);
    const [own] = roots.filter(root => target.startsWith(root)).sort((a, b) => b.length - a.length);
    return new Set([request, ...(own ? roots.map(root => root + target.slice(own.length)) : [])]);
  }
  const mapped = neighbours.flatMap(({ pathsFor }) => pathsFor(request));
  const all = [
    ...project.pathsFor(request),
    ...(project.includes(importer) ? [request, ...mapped] : [...mapped, request]),
  ];
  // A path to declarations gives only types, and the code is found as if there were none.
  return new Set(all.filter(file => file === request || !/\.d\.[cm]?ts$/.test(file)));
}
