import type { Node } from '@babel/types';
import type { Finding, Miss } from '../../evaluators/index.js';
import type { StylePath } from '../compiler/index.js';
import { diagnostic, type Diagnostic, type Failure, type Place } from '../diagnostics/index.js';
import { placeOf, unwrap, type Parsed } from '../modules/index.js';

const textAt = ({ text, start, end }: Place): string => text.slice(start, end);

function stepsTo({ failure, chain }: Finding, style: Place): [Place, string][] {
  const imports = chain.map((place): [Place, string] => [place, `imports ${textAt(place)}.`]);
  return [...imports, [failure.place ?? style, `${failure.reason}.`]];
}

export function unknownValue(finding: Finding, style: Place): Diagnostic {
  const { site, failure } = finding;
  const subject = site && /^[\p{ID_Start}_$]/u.test(textAt(site)) ? `\`${textAt(site)}\`` : 'This style';
  const summary = `${subject} can't be known at build time.`;
  const { code, hint } = failure;
  return diagnostic('error', { code, place: site ?? style, summary, steps: stepsTo(finding, style), hint });
}

const SKIPPED = {
  code: 'skipped-write',
  summary: 'A statement that may change a value in these styles was skipped.',
  hint: 'If it changes none, move it into a function or another file to end this warning. If it does, the CSS lacks that change.',
} as const;

export function unreliableValue(finding: Finding, style: Place): Diagnostic {
  const { code, hint } = finding.failure;
  const words = finding.isAbandoned
    ? SKIPPED
    : { code, summary: 'This style may not be what it would be at run time.', hint };
  return diagnostic('warning', { ...words, place: style, steps: stepsTo(finding, style) });
}

export const unreadableFile = ({ code, place, reason, hint }: Failure): Diagnostic =>
  diagnostic('error', { code, place: place!, summary: `This file ${reason}.`, hint });

/** Every walk of code and of imports is recursive, so the call stack is the one limit that they share. */
export function stackOverflow(error: unknown, file: string): Diagnostic | undefined {
  // It may come from another realm, where `instanceof` fails.
  if ((error as Error | undefined)?.message !== 'Maximum call stack size exceeded') return undefined;
  return diagnostic('error', {
    code: 'too-deep',
    place: { file, line: 1, column: 1 },
    summary: "This file's styles depend on an expression or a chain of imports that is too deep to follow.",
    hint: 'Keep both under 500 levels, or put `// burin-ignore` before the call to leave it for run time.',
  });
}

/** Calls `visit` for each declaration that is undefined, or has the word spliced into its text. */
function forEachUndefined(value: unknown, path: StylePath, visit: (path: StylePath, isText: boolean) => void): void {
  for (const key in value as object) {
    const item = (value as Record<string, unknown>)[key];
    if (item === undefined) visit([...path, key], false);
    else if (typeof item === 'object') forEachUndefined(item, [...path, key], visit);
    else if (
      typeof item === 'string' &&
      item.includes('undefined') &&
      /(?<![\w"'/-])undefined(px|r?em|%|m?s)?(?![\w"'-])/.test(item)
    ) {
      visit([...path, key], true);
    }
  }
}

/** Warns of declarations that a misspelt name has emptied. An `undefined` that was written on purpose is fine. */
export function undefinedDeclarations(
  style: unknown,
  misses: Miss[],
  file: Parsed,
  locate: (path: StylePath) => Node,
): Diagnostic[] {
  const reports = new Map<Node, Diagnostic>();
  if (typeof style !== 'object') return [];
  forEachUndefined(style, [], (path, isText) => {
    const node = locate(path);
    const key = path.findLast(step => !/^\d+$/.test(step));
    const value = node.type === 'ObjectProperty' ? unwrap(node.value) : undefined;
    const miss =
      misses.find(({ place }) => place.file === file.file && place.start >= node.start! && place.end <= node.end!) ??
      misses.find(({ name }) =>
        value?.type === 'Identifier' ? name === value.name : !value?.type.startsWith('Conditional') && name === key,
      );
    if ((!miss && !isText) || reports.has(node)) return;
    reports.set(
      node,
      diagnostic('warning', {
        code: 'undefined-value',
        place: placeOf(file, node),
        summary: isText ? `\`${key}\` has "undefined" in its value.` : `\`${key}\` is undefined, so it is left out.`,
        steps: miss ? [[miss.place, `reads \`${textAt(miss.place)}\`, which is undefined.`]] : [],
        hint: 'Check the spelling. If the value is optional, write `?? undefined` after it.',
      }),
    );
  });
  return [...reports.values()];
}

/** The error that a call gave, as the warning that it is left for run time. */
export function leftForRunTime(error: Diagnostic, needsAllRules: boolean): Diagnostic {
  const cost = needsAllRules
    ? ', and since its keys are not all written out, the JavaScript gets a copy of every extracted rule'
    : '';
  return { ...error, severity: 'warning', hint: `${error.hint}\n  The call is left for run time${cost}.` };
}

/** One cause can reach many styles; it is told once. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const causeOf = ({ severity, place, summary, steps }: Diagnostic): string => {
    const [{ file, line, column }, reason] = steps.at(-1) ?? [place, summary];
    return `${severity} ${file} ${line} ${column} ${reason}`;
  };
  return [...new Map(diagnostics.toReversed().map(item => [causeOf(item), item])).values()].sort(
    (a, b) => a.place.line - b.place.line || a.place.column - b.place.column,
  );
}
