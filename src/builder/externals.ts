import path from 'node:path';
import { diagnostic, type Diagnostic } from '../diagnostics/index.js';
import type { Resolver } from '../modules/index.js';
import type { Project } from '../transform/project.js';

const RUNTIME = /^(@griffel\/(core|react|shadow-dom)|burin)$/;

/** A salt renames a package's classes as the package is bundled, so a server that does not bundle it has the old ones. */
export function checkServerExternals(requests: string[], project: Project, resolve: Resolver): Diagnostic[] {
  const importer = path.join(project.root, 'package.json');
  const manifests = (project.salt ? requests : []).flatMap(request => {
    const { file } = resolve(request, importer, 'import');
    return (file && project.engine.files.manifestOf(file)) || [];
  });
  return [...new Set(manifests)].flatMap(({ name = '', file, dependencies, peerDependencies }) => {
    const hasStyles = Object.keys({ ...dependencies, ...peerDependencies }).some(other => RUNTIME.test(other));
    if (!hasStyles || RUNTIME.test(name)) return [];
    return diagnostic('warning', {
      code: 'salted-external',
      place: { file, line: 1, column: 1 },
      summary: `The server does not bundle ${name}, so its HTML has classes without the salt, for which the stylesheet has no rules.`,
      hint: 'Bundle it and the packages that it uses (`ssr.noExternal` in Vite, `transpilePackages` in Next.js), or remove `classNameHashSalt`.',
    });
  });
}
