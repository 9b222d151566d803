import type { Node, ObjectExpression, Program } from '@babel/types';
import type { StylePath } from '../compiler/index.js';
import { dottedName, staticName, unwrap } from '../modules/index.js';

interface Located {
  node: Node;
  /** How many steps of the path the text accounts for. */
  depth: number;
}

/** A source map asks once for each rule, so a node is searched only once. */
function oncePerNode<Key extends Node, Value>(make: (node: Key) => Value): (node: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return node => made.get(node) ?? made.set(node, make(node)).get(node)!;
}

const initialValuesIn = oncePerNode(({ body }: Program) => {
  const values = new Map<string, Node>();
  for (const statement of body) {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    for (const { id, init } of declaration?.type === 'VariableDeclaration' ? declaration.declarations : []) {
      if (id.type === 'Identifier' && init && !values.has(id.name)) values.set(id.name, unwrap(init));
    }
  }
  return values;
});

const propertiesOf = oncePerNode(({ properties }: ObjectExpression) => {
  const named = new Map<string, (typeof properties)[number]>();
  const others: typeof properties = [];
  for (const item of properties) {
    const name = 'key' in item ? staticName(item.key, item.computed) : undefined;
    if (name === undefined) others.push(item);
    else named.set(name, item);
  }
  return { named, others };
});

/** The property that wrote the value at `path` in an argument, or the nearest spread or expression that may have. */
export function locate(argument: Node, path: StylePath, program: Program): Node {
  const follow = (expression: Node): Node => {
    const node = unwrap(expression);
    return (node.type === 'Identifier' && initialValuesIn(program).get(node.name)) || node;
  };

  function descend(owner: Node, expression: Node, depth: number, budget: number): Located {
    const node = depth < path.length && budget > 0 ? follow(expression) : undefined;
    if (node?.type === 'ObjectExpression') return inObject(node, depth, budget - 1) ?? { node: owner, depth };
    const item = node?.type === 'ArrayExpression' && node.elements[Number(path[depth])];
    return item ? descend(item, item, depth + 1, budget - 1) : { node: owner, depth };
  }

  function inObject(object: ObjectExpression, depth: number, budget: number): Located | undefined {
    const key = path[depth];
    const { named, others } = propertiesOf(object);
    const written = named.get(key);
    if (written)
      return 'value' in written ? descend(written, written.value, depth + 1, budget) : { node: written, depth };

    let best: Located | undefined;
    for (const item of others) {
      let guess: Located | undefined;
      if (item.type === 'SpreadElement') {
        guess = descend(item, item.argument, depth, budget);
        // `...shorthands.border()` is the likeliest source of `borderTopColor`.
        const callee = item.argument.type === 'CallExpression' && dottedName(item.argument.callee);
        const words = (callee || '')
          .split('.')
          .at(-1)!
          .toLowerCase()
          .match(/border|padding|margin|color|width|style|radius|\w+/g);
        if (guess.node === item && words?.every(word => key.toLowerCase().includes(word))) guess.depth += 0.5;
      } else if (item.type === 'ObjectProperty' && item.computed && mayBeKey(item.key, key)) {
        guess = descend(item, item.value, depth + 1, budget);
        if (guess.depth === depth + 1) guess.depth -= 0.75;
      }
      if (guess && guess.depth >= (best?.depth ?? 0)) best = guess;
    }
    return best;
  }

  return descend(argument, argument, 0, 20).node;
}

const mayBeKey = (expression: Node, key: string): boolean =>
  expression.type !== 'TemplateLiteral' || expression.quasis.every(({ value }) => key.includes(value.cooked ?? ''));
