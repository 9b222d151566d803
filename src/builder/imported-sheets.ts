import fs from 'node:fs';
import path from 'node:path';
import type { Resolution } from '../modules/index.js';
import { ask, createResolver } from '../modules/resolve/enhanced.js';
import type { Job } from '../transform/transform.js';
import type { Watch } from './compile.js';

/** A package names its stylesheet apart from its script, where a resolver of scripts does not look. */
const FOR_STYLES = { extensions: ['.css'], conditionNames: ['style'], mainFields: ['style', 'main'] };

/** Finds what an `@import` names as css-loader and Vite do: beside the importer, or else by an alias or in a package. */
export function findSheet(request: string, importer: string, job: Job, watch: Watch): ReturnType<Job['findSheet']> {
  function read(file: Resolution['file']): ReturnType<Job['findSheet']> {
    if (!file || !/\.(p|post)?css$/i.test(file) || !job.exists(file)) return undefined;
    return { file, text: job.project.engine.files.read(file)!.text };
  }

  function inPackage(name: string): Resolution['file'] {
    const { file, dependencies = [] } = ask(createResolver(FOR_STYLES, fs), name, importer) as Resolution;
    for (const item of dependencies) if (item.endsWith('.json')) watch.files.add(item);
    return file;
  }

  const beside = path.resolve(path.dirname(importer), request);
  const name = request.replace(/^~(?!\/)/, '');
  return (
    read(beside) ?? read(`${beside}.css`) ?? read(job.resolver(name, importer, 'import').file) ?? read(inPackage(name))
  );
}
