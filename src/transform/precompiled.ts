import fs from 'node:fs';
import { Project } from './project.js';
import { precompiledSources } from './sources.js';
import { transform, type SourceFile, type Transformed } from './transform.js';

/** False only for a text in which no library's build has left rules. */
export const mayBePrecompiled = precompiledSources.mayHaveCalls;

/** Takes the rules out of the calls that a library's build wrote. Nothing is evaluated, and no other file is read. */
export function transformPrecompiled(source: SourceFile, root: string): [Transformed, Project] {
  const project = new Project({}, { root, fileSystem: fs, sources: precompiledSources });
  return [transform(source, project, { resolver: () => ({ file: undefined }), extract: true }), project];
}
