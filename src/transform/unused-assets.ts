import type { Node } from '@babel/types';
import { importOf, isScript, requestOf, requireCallIn, type Parsed } from '../modules/index.js';
import type { Edit } from './edit.js';

/** A top-level import of a file that is no script: the variable, the code that declares it, and the edit that removes it. */
function assetImportsIn(statement: Node): { name: string; declaration: Node; edit: Edit }[] {
  const isAsset = (request?: string): boolean => !!request && /^\..*\.\w+(\?|$)/.test(request) && !isScript(request);
  if (statement.type === 'VariableDeclaration') {
    return statement.declarations.flatMap(declaration => {
      const { id, init } = declaration;
      return id.type === 'Identifier' && init && isAsset(requestOf(requireCallIn(init)))
        ? { name: id.name, declaration, edit: { replace: init, with: { data: null } } }
        : [];
    });
  }
  const imported = importOf(statement);
  return imported?.role === 'import' && imported.specifiers.length === 1 && isAsset(imported.source.value)
    ? [{ name: imported.specifiers[0].as, declaration: statement, edit: { replace: statement, with: { code: ';' } } }]
    : [];
}

/**
 * Removes the imports of fonts and images that only extracted rules used. A bundler may know such a file in CSS, and
 * have no loader for it in JavaScript.
 */
export function withoutUnusedAssets({ text, ast }: Parsed, extracted: Node[]): Edit[] {
  const mentions = (name: string, part: string): number => part.split(name).length - 1;
  const textOf = ({ start, end }: Node): string => text.slice(start!, end!);
  const imports = ast.program.body.flatMap(assetImportsIn);
  const rules = imports.length > 0 ? extracted.map(textOf).join() : '';
  // A name may be part of another's, as `_asset` is of `_asset2`.
  const declarations = imports.map(({ declaration }) => textOf(declaration)).join();
  return imports.flatMap(({ name, edit }) =>
    rules.includes(name) && mentions(name, text) === mentions(name, rules + declarations) ? edit : [],
  );
}
