import type { Resolver as EnhancedResolver } from 'enhanced-resolve';
import fs from 'node:fs';
import { isInstalled, type Files, type Resolution, type Resolver, type Source } from '../../evaluators/index.js';
import { ask, createResolver, defaultOptions } from './enhanced.js';
import { Resolutions } from './resolutions.js';

/** Resolves as a bundler would on its defaults, with the `paths` of the importer's nearest tsconfig.json. */
export function standaloneResolver(files: Files): Resolver {
  const { CachedInputFileSystem } = require('enhanced-resolve') as typeof import('enhanced-resolve');
  const fileSystem = new CachedInputFileSystem(fs as never, Infinity);
  const resolvers = new Map<string, EnhancedResolver>();
  /** A resolver keeps the tsconfig that it has read, and what that extends. */
  const configs = new Map<string, Source | undefined>();
  let round = -1;

  return new Resolutions(files, true).resolver((request, importer, kind) => {
    if (round !== files.round) {
      round = files.round;
      fileSystem.purge();
      if ([...configs].some(([file, source]) => files.read(file) !== source)) resolvers.clear();
    }
    const hasPaths = !isInstalled(importer) && !request.startsWith('.');
    const configFile = hasPaths ? files.nearest('tsconfig.json', importer)?.file : undefined;
    const key = `${kind} ${configFile}`;
    if (!resolvers.has(key)) {
      const paths = configFile && { tsconfig: { configFile, references: 'auto' as const } };
      resolvers.set(key, createResolver({ ...defaultOptions(kind), ...paths }, fileSystem));
    }
    const resolution = ask(resolvers.get(key)!, request, importer) as Resolution;
    if (!configFile) return resolution;
    for (const file of (resolution.dependencies as Set<string>).add(configFile)) {
      if (file.endsWith('.json') && !file.endsWith('package.json')) configs.set(file, files.read(file));
    }
    return resolution;
  });
}
