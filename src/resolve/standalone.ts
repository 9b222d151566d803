import type { Resolver as EnhancedResolver } from 'enhanced-resolve';
import fs from 'node:fs';
import { isInstalled, type Files, type Resolution, type Resolver } from '../../evaluators/index.js';
import { ask, createResolver, defaultOptions } from './enhanced.js';
import { Resolutions } from './resolutions.js';

/** Resolves as a bundler would on its defaults, with the `paths` of the importer's nearest tsconfig.json. */
export function standaloneResolver(files: Files): Resolver {
  const { CachedInputFileSystem } = require('enhanced-resolve') as typeof import('enhanced-resolve');
  const fileSystem = new CachedInputFileSystem(fs as never, Infinity);
  const resolvers = new Map<string, EnhancedResolver>();
  let round = -1;

  return new Resolutions(files, true).resolver((request, importer, kind) => {
    if (round !== files.round) {
      round = files.round;
      fileSystem.purge();
      // Each resolver keeps the tsconfig that it has read.
      for (const key of resolvers.keys()) if (key.includes('\0')) resolvers.delete(key);
    }
    const tsconfig =
      isInstalled(importer) || request.startsWith('.') ? undefined : files.nearest('tsconfig.json', importer);
    const key = tsconfig ? `${kind}\0${tsconfig.file}` : kind;
    if (!resolvers.has(key)) {
      const paths = tsconfig && { tsconfig: { configFile: tsconfig.file, references: 'auto' as const } };
      resolvers.set(key, createResolver({ ...defaultOptions(kind), ...paths }, fileSystem));
    }
    const resolution = ask(resolvers.get(key)!, request, importer) as Resolution;
    if (tsconfig) (resolution.dependencies as Set<string>).add(tsconfig.file);
    return resolution;
  });
}
