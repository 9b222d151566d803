import { describeError, failed, Failure } from '../../src/diagnostics/index.js';
import { isTypeScript, placeOf, tokensOf } from '../../src/modules/index.js';
import { lower } from '../babel.js';
import { classSettingsOf } from '../class-settings.js';
import type { Graph } from '../graph.js';
import { INTRINSICS, type ClassSettings, type Compiled, type Unit } from '../model.js';
import { rewrite } from './rewrite.js';

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

/** The unit's code. It is kept unless it lacks the checks for assets, or tsconfig.json has changed what its classes mean. */
export function compiledOf(unit: Unit, graph: Graph, checksAssets: boolean): Compiled {
  const { settings } = unit.compiled ?? {};
  if (settings && JSON.stringify(settings) !== JSON.stringify(settingsFor(unit, graph))) unit.compiled = undefined;
  if (checksAssets && !unit.compiled?.checksAssets) unit.compiled = undefined;
  return (unit.compiled ??= compile(unit, graph, checksAssets));
}

function settingsFor({ node, scope: { module } }: Unit, graph: Graph): ClassSettings {
  try {
    return classSettingsOf(module.file, graph);
  } catch (error) {
    throw error instanceof Failure ? error.at(placeOf(module, node)) : error;
  }
}

/**
 * Makes a unit the body of `$scope => function`. The function finds every free name through
 * `with (scope)`, so one compiled unit serves every evaluation, whichever other units it keeps.
 */
function compile(unit: Unit, graph: Graph, checksAssets: boolean): Compiled {
  const { node, scope } = unit;
  const { text, file, strict } = scope.module;
  const { edits, lowering, hasFields } = rewrite(unit, checksAssets);
  // The parentheses tell V8 to compile the function at once, and not to parse it twice.
  const head = `with ($scope) return (function (${INTRINSICS}) { ${strict ? '"use strict"; ' : ''}`;

  let body = unit.prefix;
  let offset = node.start!;
  const anchors: [generated: number, original: number, isInserted?: true][] = [[head.length + body.length, offset]];
  // The sort is stable, and an insertion goes before a replacement that starts where it stands.
  for (const edit of edits.sort((a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start))) {
    body += text.slice(offset, Math.max(offset, edit.start));
    anchors.push([head.length + body.length, Math.max(offset, edit.start), true]);
    body += edit.text;
    offset = Math.max(offset, edit.end);
    anchors.push([head.length + body.length, offset]);
  }
  body += text.slice(offset, node.end!) + unit.suffix;

  const name = `burin:${file}:${node.start}:${node.end}`;
  try {
    const hasDecorators = lowering === 'decorators';
    const settings = hasDecorators || (hasFields && isTypeScript(file)) ? settingsFor(unit, graph) : undefined;
    const isLowered = lowering || settings?.assignsFields;
    if (isLowered) body = lowerUnit(unit, body, hasDecorators ? settings! : { assignsFields: settings?.assignsFields });
    const code = `${head}${body}\n})`;
    let lineStarts: number[] | undefined;
    const originalOffset = (line: number, column: number): number => {
      lineStarts ??= [0, ...Array.from(code.matchAll(LINE_BREAK), ({ index, 0: end }) => index + end.length)];
      const generated = (lineStarts[line - 1] ?? 0) + column - 1;
      const [from, to, isInserted] = anchors.findLast(([anchor]) => anchor <= generated) ?? anchors[0];
      const original = isInserted ? to : to + generated - from;
      return isLowered ? node.start! : Math.min(Math.max(original, node.start!), node.end! - 1);
    };
    return { name, code, settings, checksAssets, originalOffset };
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw failed('syntax', describeError(error).split('\n')[0]).at(placeOf(scope.module, node));
  }
}

function lowerUnit({ node, prefix }: Unit, body: string, settings: Partial<ClassSettings>): string {
  if (node.type === 'ClassDeclaration' && node.id) {
    // Modifiers and legacy decorators are allowed on declarations only.
    return `${prefix}(() => { ${lower(body.slice(prefix.length), settings)}\nreturn ${node.id.name}; })()`;
  }
  const lowered = lower(body, settings);
  if (node.type !== 'TSEnumDeclaration' && node.type !== 'TSModuleDeclaration') return lowered;
  // Assigning to the scope's binding, and not to a new variable, also merges declarations that share a name.
  const [keyword] = tokensOf('unit.ts', lowered, { limit: 1 }) ?? [];
  const isDeclared = keyword && ['var', 'let'].includes(lowered.slice(keyword.start, keyword.end));
  return isDeclared ? lowered.slice(0, keyword.start) + lowered.slice(keyword.end) : lowered;
}
