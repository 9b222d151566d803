import type { Builder, Input, OutputOptions } from '../../builder/index.js';
import { isError, relativePath, type Diagnostic, type Location } from '../../diagnostics/index.js';
import type { Parsed } from '../../modules/index.js';
import { keptPart, type ModuleStyles } from '../../stylesheet/index.js';
import { checkCss } from '../../validation/index.js';
import { leftReport, type LeftReport } from '../explain/calls.js';
import { differencesAmong, differencesIn, type Difference } from './differences.js';
import { queryOrderDifferences, queryUsesIn, type QueryUse } from './query-order.js';
import { checkTools } from './tools.js';

type Message = Pick<Location, 'file' | 'line' | 'column'> & { code: string; message: string };

/** What `--json` prints. A change that could break a reader needs a new `version`. */
export interface CheckReport {
  version: 1;
  files: number;
  compiled: number;
  left: (LeftReport & { file: string })[];
  differences: (Message & { kind: Difference['kind'] })[];
  errors: Message[];
  /** Also one for each difference, and for each cause that leaves a call. */
  warnings: Message[];
}

const OUTPUT_OPTIONS: OutputOptions = { extract: true, editsTree: true };

/** Next.js and React have no styles, and are large. */
const isFramework = (request: string): boolean => /^(next|react|react-dom)(\/|$)/.test(request);

const byPlace = (a: Location, b: Location): number =>
  +(a.file > b.file) - +(a.file < b.file) || a.line - b.line || a.column - b.column;

/** Compiles files, and the modules that they import, as a build that extracts would. It writes nothing, and says what to expect. */
export async function check(files: string[], builder: Builder): Promise<CheckReport> {
  const { root } = builder;
  const diagnostics = checkTools(root);
  const differences: Difference[] = [];
  const left: CheckReport['left'] = [];
  const modules: ModuleStyles[] = [];
  const queries = [] as QueryUse[];
  let compiled = 0;

  for (const file of files) {
    const input: Input = { file, text: builder.files.read(file)?.text ?? '' };
    if (!builder.wants(input, OUTPUT_OPTIONS)) continue;
    const result = builder.compileSync(input, OUTPUT_OPTIONS);
    diagnostics.push(...result.diagnostics);
    modules.push(...result.styles);
    left.push(...result.runtimeCalls.map(call => ({ file: relativePath(root, file), ...leftReport(call) })));
    compiled += result.calls.length;
    for (const call of result.calls) differences.push(...differencesIn(call, input as Parsed));
    for (const call of result.calls) diagnostics.push(...checkCss(call, input as Parsed));
    queries.push(...queryUsesIn(result.calls, input as Parsed));
  }
  const walk = builder.walk({ extract: true }, { lookUp: builder.resolveAlone }, isFramework, new Set(files));
  const imported = await walk.from(files);
  const all = [
    ...imported.map(module => keptPart(module, { usedExports: walk.usedExportsOf(module.file) })),
    ...modules,
  ];
  const built = await builder.sheet(all, { production: builder.production(all, {}) });
  diagnostics.push(...walk.diagnostics, ...built.diagnostics);
  for (const item of queryOrderDifferences(all, queries, builder.options)) differences.push(item);

  const messageOf = (item: Diagnostic): Message => {
    const { file, line, column } = item.place;
    return { file: relativePath(root, file), line, column, code: item.code, message: builder.format(item) };
  };
  // One spread object can bring the same finding to several slots.
  const listed = <T extends Message>(messages: T[]): T[] =>
    [...new Map(messages.map(item => [item.message, item])).values()].sort(byPlace);
  const messages = [...diagnostics, ...differences.map(item => item.diagnostic)];
  return {
    version: 1,
    files: files.length,
    compiled,
    left: left.sort(byPlace),
    differences: listed(
      [...differences, ...differencesAmong(diagnostics)].map(item => ({
        kind: item.kind,
        ...messageOf(item.diagnostic),
      })),
    ),
    errors: listed(messages.filter(isError).map(messageOf)),
    warnings: listed(messages.filter(item => !isError(item)).map(messageOf)),
  };
}
