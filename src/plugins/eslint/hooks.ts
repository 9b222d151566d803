import type { Node, Program } from '@babel/types';
import type { Builder, Result } from '../../builder/index.js';
import { Failure } from '../../diagnostics/index.js';
import { isInstalled, staticName, unwrap } from '../../modules/index.js';
import { forwardsOf } from '../../transform/forwards.js';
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

/** The expression whose value a module exports under a name, if that stands at its top level. */
function exported({ body }: Program, name: string): Node | undefined {
  let local = name;
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration' && name === 'default') {
      const value = unwrap(node.declaration);
      if (value.type !== 'Identifier') return value;
      local = value.name;
    }
    for (const item of node.type === 'ExportNamedDeclaration' ? node.specifiers : [])
      if ('local' in item && staticName(item.exported) === name) local = item.local.name;
  }
  const declarations = body.map(node => ('declaration' in node && node.declaration) || node);
  const constants = declarations.flatMap(node =>
    node.type === 'VariableDeclaration' && node.kind === 'const' ? node.declarations : [],
  );
  const init = constants.find(({ id }) => staticName(id) === local)?.init;
  return init ? unwrap(init) : undefined;
}

/** The hook that an import of the project's own code gives, through any barrels. */
export function importedHook(
  builder: Builder,
  request: string,
  name: string,
  importer: string,
  seen = new Set<string>(),
): Hook | undefined {
  const { file } = builder.resolveAlone(request, importer, 'import');
  const source = file && /\.[cm]?[jt]sx?$/.test(file) && !isInstalled(file) && builder.files.read(file);
  if (!source || seen.size === seen.add(`${file}#${name}`).size) return undefined;
  const { text } = source;
  const parsed = source.derive('hooks', () => {
    try {
      const ast = builder.parse(file, text);
      return { ast, forwards: forwardsOf({ file, text, ast }) };
    } catch (error) {
      if (error instanceof Failure) return undefined;
      throw error;
    }
  });
  if (!parsed) return undefined;
  const { ast, forwards } = parsed;
  const forward = forwards.exports.get(name);
  if (forward)
    return 'request' in forward && forward.name
      ? importedHook(builder, forward.request, forward.name, file, seen)
      : undefined;
  if (!forwards.exports.has(name))
    return forwards.stars.map(star => importedHook(builder, star, name, file, seen)).find(Boolean);

  const value = exported(ast.program, name);
  if (value?.type !== 'CallExpression' || !builder.wants({ file, text }, { extract: true })) return undefined;
  const hooks = hooksOf(builder.compileSync({ file, text, ast }, { extract: true, editsTree: true }));
  return [...hooks].find(([call]) => call.node.start === value.start)?.[1];
}
