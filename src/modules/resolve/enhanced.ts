import type { ResolveOptions, Resolver } from 'enhanced-resolve';
import path from 'node:path';
import type { ImportKind, Resolution } from './resolver.js';

/** Asks an enhanced-resolve resolver. The answer is immediate unless one of its plugins is asynchronous. */
export function ask(resolver: Resolver, request: string, importer: string): Resolution | Promise<Resolution> {
  const [dependencies, missing] = [new Set<string>(), new Set<string>()];
  let answer: Resolution | undefined;
  let deliver: ((resolution: Resolution) => void) | undefined;
  const context = { fileDependencies: dependencies, missingDependencies: missing };
  resolver.resolve({ issuer: importer }, path.dirname(importer), request, context, (error, _result, found) => {
    const isAbsence = !error || /^Can't resolve|NotFound|Cannot find module/.test(error.message);
    const detail = isAbsence ? undefined : error.message.split('\n')[0];
    answer = { file: error ? undefined : (found?.path ?? false), query: found?.query, detail, dependencies, missing };
    deliver?.(answer);
  });
  return answer ?? new Promise(resolve => (deliver = resolve));
}

/** What bundlers agree on, for where there is no bundler to ask. */
export const defaultOptions = (kind: ImportKind): Partial<ResolveOptions> => ({
  extensions: ['.js', '.jsx', '.ts', '.tsx', '.mjs', '.mts', '.cjs', '.cts', '.json'],
  extensionAlias: {
    '.js': ['.js', '.ts', '.tsx'],
    '.jsx': ['.jsx', '.tsx'],
    '.mjs': ['.mjs', '.mts'],
    '.cjs': ['.cjs', '.cts'],
  },
  conditionNames: [kind, 'module', 'browser'],
  mainFields: ['browser', 'module', 'main'],
  aliasFields: ['browser'],
});

export function createResolver(options: Partial<ResolveOptions>, fileSystem: object): Resolver {
  const { ResolverFactory } = require('enhanced-resolve') as typeof import('enhanced-resolve');
  return ResolverFactory.createResolver({ ...options, fileSystem, useSyncFileSystemCalls: true } as ResolveOptions);
}
