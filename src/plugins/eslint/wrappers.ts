import { isFunction, traverseFast, type Node, type Program } from '@babel/types';
import type { Builder } from '../../builder/index.js';
import { Failure } from '../../diagnostics/index.js';
import { importedNames, importedValueOf, isMember, isNamed, memberName, type Script } from '../../modules/index.js';
import { declarationOf, valueOf } from './hooks.js';

/** What a function does with the class strings that it is given. */
export type Handling = 'merges' | 'joins' | undefined;

const JOINERS = /^(clsx|classnames|classcat|tailwind-merge)(\/|$)/;
const JOINER_NAMES = /^(clsx|cx|cn|class[nN]ames)$/;
const MOST_STEPS = 5;

function has(node: Node, test: (inner: Node) => boolean): boolean {
  let isFound = false;
  traverseFast(node, inner => void (isFound ||= test(inner)));
  return isFound;
}

/** For a top-level name of a module. It follows the project's own wrappers, such as `cn`, to what they call. */
export function handlingOf(local: string, module: Script, builder: Builder, steps = 0): Handling {
  let program: Program;
  try {
    ({ program } = module.ast ??= builder.parse(module.file, module.text));
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
  const imports = importedNames(program);

  function ofImport(request: string, name = 'default', as = name): Handling {
    if (name === 'mergeClasses') return 'merges';
    if (JOINERS.test(request)) return 'joins';
    const found = steps < MOST_STEPS ? declarationOf(builder, request, name, module.file) : undefined;
    if (found) return handlingOf(found.local, { file: found.file, text: found.source.text }, builder, steps + 1);
    return JOINER_NAMES.test(as) && !request.startsWith('.') ? 'joins' : undefined;
  }

  function ofName(name: string, seen: string[]): Handling {
    const imported = importedValueOf({ type: 'Identifier', name }, imports);
    if (imported) return ofImport(imported.request, imported.name, name);
    const value = seen.includes(name) ? undefined : valueOf(name, program);
    if (value?.type === 'Identifier') return ofName(value.name, [...seen, name]);
    // A wrapper takes any number of classes, and passes them on.
    const rest =
      isFunction(value) &&
      value.params.length === 1 &&
      value.params[0].type === 'RestElement' &&
      value.params[0].argument;
    if (!rest || rest.type !== 'Identifier') return undefined;
    const all: Handling[] = [];
    traverseFast(value.body, node => {
      if (node.type !== 'CallExpression' || !has(node, inner => isNamed(inner, rest.name))) return;
      if (node.callee.type === 'Identifier') all.push(ofName(node.callee.name, [...seen, name]));
      else if (isMember(node.callee) && memberName(node.callee) === 'join') all.push('joins');
    });
    return all.includes('merges') ? 'merges' : all.find(Boolean);
  }
  return ofName(local, []);
}
