import type { Node, Program } from '@babel/types';
import type { Builder, Result } from '../../builder/index.js';
import { accessThrough, DEFAULT_EXPORT, isInstalled, isNamed, unwrap, type Declaration } from '../../modules/index.js';
import type { StyleCall } from '../../transform/kind.js';

const KINDS = ['makeStyles', 'makeResetStyles', 'makeClasses', 'makeVariants'];

/** What a call of one of those gives. */
export interface Hook {
  kind: string;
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
    all.flatMap(({ call, slots }) =>
      KINDS.includes(call.kind.name) ? [[call, { kind: call.kind.name, slots: slots && Object.keys(slots) }]] : [],
    ),
  );
}

/** The value of a top-level constant or function, through any that only name another. */
export function valueOf(local: string, { body }: Program, seen: string[] = []): Node | undefined {
  const values = body.flatMap(statement => {
    if (statement.type === 'ExportDefaultDeclaration') return local === DEFAULT_EXPORT ? statement.declaration : [];
    const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
    if (node.type === 'FunctionDeclaration') return isNamed(node.id!, local) ? node : [];
    const constants = node.type === 'VariableDeclaration' && node.kind === 'const' ? node.declarations : [];
    return constants.flatMap(({ id, init }) => (isNamed(id, local) && init) || []);
  });
  const value = values[0] && unwrap(values[0]);
  if (value?.type !== 'Identifier') return value;
  return seen.includes(value.name)
    ? undefined
    : (valueOf(value.name, { body } as Program, [...seen, value.name]) ?? value);
}

/** Where the project's own code declares what an import gives, through any barrels. */
export function declarationOf(
  builder: Builder,
  request: string,
  name: string,
  importer: string,
): Extract<Declaration, { local: string }> | undefined {
  const access = accessThrough(builder.resolveAlone, builder.files);
  const isOwn = (next: string, _name: string, from: string): boolean =>
    !isInstalled(access.resolve(next, from).file || '');
  return builder.index.traceExport(request, name, importer, access, isOwn).find(item => 'local' in item);
}

export function importedHook(builder: Builder, request: string, name: string, importer: string): Hook | undefined {
  const found = declarationOf(builder, request, name, importer);
  if (!found || builder.index.recordOf(found).isPartial) return undefined;
  const { file, source, local } = found;
  const input = { file, text: source.text };
  if (!builder.wants(input, { extract: true })) return undefined;
  const result = builder.compileSync(input, { extract: true, editsTree: true });
  const hooks = [...hooksOf(result)];
  const value = hooks.length > 0 && valueOf(local, hooks[0][0].ancestors[0] as Program);
  return hooks.find(([call]) => call.node === value)?.[1];
}
