import path from 'node:path';
import { diagnostic, type Diagnostic } from '../diagnostics/index.js';
import type { Resolver } from '../modules/index.js';
import type { Project } from '../transform/project.js';

const RUNTIME = /^(@griffel\/(core|react|shadow-dom)|burin)($|\/)/;

/** A package that has styles, or the runtime that they use. */
export interface StyledPackage {
  name: string;
  isRuntime: boolean;
  /** Its manifest, if it is installed. */
  file?: string;
}

/** Those among the packages that a bundle leaves external. */
export function styledPackages(requests: string[], project: Project, resolve: Resolver): StyledPackage[] {
  const importer = path.join(project.root, 'package.json');
  const found = [...new Set(requests)].flatMap((request): StyledPackage[] => {
    if (RUNTIME.test(request)) return [{ name: request, isRuntime: true }];
    const { file } = request.startsWith('node:') ? { file: undefined } : resolve(request, importer, 'import');
    const manifest = file ? project.engine.files.manifestOf(file) : undefined;
    const needed = Object.keys({ ...manifest?.dependencies, ...manifest?.peerDependencies });
    const hasStyles =
      project.sources.has(request) || needed.some(other => RUNTIME.test(other) || project.sources.has(other));
    return hasStyles ? [{ name: manifest?.name ?? request, isRuntime: false, file: manifest?.file }] : [];
  });
  return [...new Map(found.map(item => [item.name, item])).values()];
}

/** A salt renames a package's classes as the package is bundled, so a server that does not bundle it has the old ones. */
export const checkSaltedExternals = (packages: StyledPackage[]): Diagnostic[] =>
  packages.flatMap(({ name, file }) =>
    file
      ? diagnostic('warning', {
          code: 'salted-external',
          place: { file, line: 1, column: 1 },
          summary: `The server does not bundle ${name}, so its HTML has classes without the salt, for which the stylesheet has no rules.`,
          hint: 'Bundle it and the packages that it uses (`ssr.noExternal` in Vite, `transpilePackages` in Next.js), or remove `classNameHashSalt`.',
        })
      : [],
  );
