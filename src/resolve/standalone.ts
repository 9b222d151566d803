import fs from 'node:fs';
import { isInstalled, tsconfigOf, type Files, type Resolution, type Resolver } from '../../evaluators/index.js';
import { ask, createResolver, defaultOptions } from './enhanced.js';
import { Resolutions } from './resolutions.js';

/** Resolves as a bundler would on its defaults, with the `paths` of the importer's nearest tsconfig.json. */
export function standaloneResolver(files: Files): Resolver {
  const { CachedInputFileSystem } = require('enhanced-resolve') as typeof import('enhanced-resolve');
  const fileSystem = new CachedInputFileSystem(fs as never, Infinity);
  const resolvers: Record<string, ReturnType<typeof createResolver>> = {};
  let round = -1;

  return new Resolutions(files, true).resolver((request, importer, kind) => {
    if (round !== files.round) fileSystem.purge();
    round = files.round;
    const resolver = (resolvers[kind] ??= createResolver(defaultOptions(kind), fileSystem));
    const tsconfig = !isInstalled(importer) && !request.startsWith('.') && tsconfigOf(files, importer);
    if (!tsconfig) return ask(resolver, request, importer);

    // A path to declarations gives only types, and the code is found as if there were none.
    const mapped = tsconfig.projects.flatMap(({ pathsFor }) => pathsFor?.(request) ?? []);
    const answers: Resolution[] = [];
    for (const candidate of [...mapped.filter(file => !/\.d\.[cm]?ts$/.test(file)), request]) {
      answers.push(ask(resolver, candidate, importer) as Resolution);
      if (answers.at(-1)!.file !== undefined) break;
    }
    const dependencies = new Set(answers.flatMap(answer => [...answer.dependencies!]));
    const missing = new Set(answers.flatMap(answer => [...answer.missing!]));
    for (const [file, source] of tsconfig.inputs) (source ? dependencies : missing).add(file);
    const answer = answers.at(-1)!;
    return { ...answer, detail: answer.detail ?? tsconfig.problem, dependencies, missing };
  });
}
