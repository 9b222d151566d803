import type { Node, Program } from '@babel/types';
import type { Builder, Result } from '../../builder/index.js';
import { accessThrough, DEFAULT_EXPORT, isInstalled, isNamed, unwrap } from '../../modules/index.js';
import type { StyleCall } from '../../transform/kind.js';

/** What a call of `makeStyles` or `makeResetStyles` gives. */
export interface Hook {
  isReset: boolean;
  /** With those of spreads and computed keys. Undefined if they can't be known. */
  slots?: string[];
}

/** A file's hooks, by their calls. */
export function hooksOf({ calls, runtimeCalls }: Result): Map<StyleCall, Hook> {
  const all = [
    ...calls.map(({ call, slots }) => ({ call, slots })),
    ...runtimeCalls.map(({ call, sketch }) => ({ call, slots: sketch?.slots })),
  ];
  return new Map(
    all.flatMap(({ call, slots }) => {
      const isReset = call.kind.name === 'makeResetStyles';
      return isReset || call.kind.name === 'makeStyles'
        ? [[call, { isReset, slots: slots && Object.keys(slots) }]]
        : [];
    }),
  );
}

/** The value of a top-level constant, through any that only name another. */
function valueOf(local: string, { body }: Program, seen: string[] = []): Node | undefined {
  const values = body.flatMap(statement => {
    if (statement.type === 'ExportDefaultDeclaration') return local === DEFAULT_EXPORT ? statement.declaration : [];
    const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
    const constants = node.type === 'VariableDeclaration' && node.kind === 'const' ? node.declarations : [];
    return constants.flatMap(({ id, init }) => (isNamed(id, local) && init) || []);
  });
  const value = values[0] && unwrap(values[0]);
  if (value?.type !== 'Identifier') return value;
  return seen.includes(value.name) ? undefined : valueOf(value.name, { body } as Program, [...seen, value.name]);
}

/** The hook that an import of the project's own code gives, through any barrels. */
export function importedHook(builder: Builder, request: string, name: string, importer: string): Hook | undefined {
  const access = accessThrough(builder.resolveAlone, builder.files);
  const isOwn = (next: string, _name: string, from: string): boolean =>
    !isInstalled(access.resolve(next, from).file || '');
  const found = builder.index.traceExport(request, name, importer, access, isOwn).find(item => 'local' in item);
  if (!found || builder.index.recordOf(found).isPartial) return undefined;
  const { file, source, local } = found;
  const input = { file, text: source.text };
  if (!builder.wants(input, { extract: true })) return undefined;
  const result = builder.compileSync(input, { extract: true, editsTree: true });
  const hooks = [...hooksOf(result)];
  const value = hooks.length > 0 && valueOf(local, hooks[0][0].ancestors[0] as Program);
  return hooks.find(([call]) => call.node === value)?.[1];
}
