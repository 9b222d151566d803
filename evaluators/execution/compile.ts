import { Failure } from '../failure.js';
import { describeError, failures } from '../messages.js';
import { INTRINSICS, placeOf, type Compiled, type Unit } from '../model.js';
import { rewrite } from './rewrite.js';

interface Lowerer {
  /** Turns enums, namespaces, class modifiers and decorators into JavaScript, keeping lines in place. */
  lower(code: string, file: string, decorators: boolean): string;
}

/**
 * Makes a unit the body of `$scope => function`. The function finds every free name through
 * `with (scope)`, so one compiled unit serves every evaluation, whichever other units it keeps.
 */
export function compile(unit: Unit, lowerer: Lowerer): Compiled {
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
    if (lowering) body = lowerUnit(unit, body, code => lowerer.lower(code, file, lowering === 'decorators'));
    const code = `${head}${body}\n})`;
    let lineStarts: number[] | undefined;
    const originalOffset = (line: number, column: number): number => {
      lineStarts ??= [
        0,
        ...[...code.matchAll(/\r\n|[\n\r\u2028\u2029]/g)].map(({ index, 0: end }) => index + end.length),
      ];
      const generated = (lineStarts[line - 1] ?? 0) + column - 1;
      const [from, to] = anchors.findLast(([anchor]) => anchor <= generated) ?? anchors[0];
      return lowering ? node.start! : Math.min(Math.max(to + generated - from, node.start!), node.end! - 1);
    };
    return { name, code, originalOffset };
  } catch (error) {
    throw error instanceof Failure
      ? error
      : failures.syntax(describeError(error).split('\n')[0], placeOf(scope.module, node));
  }
}

function lowerUnit({ node, prefix, declares }: Unit, body: string, lower: (code: string) => string): string {
  if (node.type === 'ClassDeclaration' && node.id) {
    // Modifiers and legacy decorators are allowed on declarations only.
    return `${prefix}(() => { ${lower(body.slice(prefix.length))}\nreturn ${node.id.name}; })()`;
  }
  const lowered = lower(body);
  if (node.type !== 'TSEnumDeclaration' && node.type !== 'TSModuleDeclaration') return lowered;
  // Assigning to the scope's binding, and not to a new variable, also merges declarations that share a name.
  const name = declares[0].name.replaceAll('$', '\\$');
  return lowered.replace(new RegExp(`\\b(?:var|let) (?=${name}\\b)`), '');
}
