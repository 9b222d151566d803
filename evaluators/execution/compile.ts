import { lower } from '../babel.js';
import { Failure } from '../failure.js';
import type { Graph } from '../graph.js';
import { describeError, failed } from '../messages.js';
import { INTRINSICS, placeOf, type Compiled, type Decorators, type Unit } from '../model.js';
import { rewrite } from './rewrite.js';

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

/** The unit's code, which is kept unless a tsconfig.json has since chosen the other kind of decorators. */
export function compiledOf(unit: Unit, graph: Graph): Compiled {
  const { decorators } = unit.compiled ?? {};
  if (decorators && decorators !== graph.decoratorsOf(unit.scope.module.file)) unit.compiled = undefined;
  return (unit.compiled ??= compile(unit, graph));
}

/**
 * Makes a unit the body of `$scope => function`. The function finds every free name through
 * `with (scope)`, so one compiled unit serves every evaluation, whichever other units it keeps.
 */
function compile(unit: Unit, graph: Graph): Compiled {
  const { node, scope } = unit;
  const { text, file, strict } = scope.module;
  const { edits, lowering } = rewrite(unit);
  // The parentheses tell V8 to compile the function at once, and not to parse it twice.
  const head = `with ($scope) return (function (${INTRINSICS}) { ${strict ? '"use strict"; ' : ''}`;

  let body = unit.prefix;
  let offset = node.start!;
  const anchors: [generated: number, original: number][] = [[head.length + body.length, offset]];
  // The sort is stable, and an insertion goes before a replacement that starts where it stands.
  for (const edit of edits.sort((a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start))) {
    body += text.slice(offset, Math.max(offset, edit.start)) + edit.text;
    offset = Math.max(offset, edit.end);
    anchors.push([head.length + body.length, offset]);
  }
  body += text.slice(offset, node.end!) + unit.suffix;

  const name = `burin:${file}:${node.start}:${node.end}`;
  try {
    const decorators = lowering === 'decorators' ? graph.decoratorsOf(file) : undefined;
    if (lowering) body = lowerUnit(unit, body, decorators);
    const code = `${head}${body}\n})`;
    let lineStarts: number[] | undefined;
    const originalOffset = (line: number, column: number): number => {
      lineStarts ??= [0, ...Array.from(code.matchAll(LINE_BREAK), ({ index, 0: end }) => index + end.length)];
      const generated = (lineStarts[line - 1] ?? 0) + column - 1;
      const [from, to] = anchors.findLast(([anchor]) => anchor <= generated) ?? anchors[0];
      return lowering ? node.start! : Math.min(Math.max(to + generated - from, node.start!), node.end! - 1);
    };
    return { name, code, decorators, originalOffset };
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw failed('syntax', describeError(error).split('\n')[0]).at(placeOf(scope.module, node));
  }
}

function lowerUnit({ node, prefix, declares }: Unit, body: string, decorators?: Decorators): string {
  if (node.type === 'ClassDeclaration' && node.id) {
    // Modifiers and legacy decorators are allowed on declarations only.
    return `${prefix}(() => { ${lower(body.slice(prefix.length), decorators)}\nreturn ${node.id.name}; })()`;
  }
  const lowered = lower(body, decorators);
  if (node.type !== 'TSEnumDeclaration' && node.type !== 'TSModuleDeclaration') return lowered;
  // Assigning to the scope's binding, and not to a new variable, also merges declarations that share a name.
  const name = declares[0].name.replaceAll('$', '\\$');
  return lowered.replace(new RegExp(`\\b(?:var|let) (?=${name}\\b)`), '');
}
