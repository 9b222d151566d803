import path from 'node:path';
import type { Code } from './codes.js';
import type { Diagnostic, Location } from './diagnostic.js';

export const relativePath = (root: string, file: string): string => path.relative(root, file).split(path.sep).join('/');

/** How a module in the folder would import the file. */
export function requestFrom(folder: string, file: string): string {
  const relative = relativePath(folder, file);
  return path.isAbsolute(relative) || relative.startsWith('../') ? relative : `./${relative}`;
}

function frameOf({ line, column, excerpt }: Location): string[] {
  if (!excerpt) return [];
  const { codeFrameColumns } = require('@babel/code-frame') as typeof import('@babel/code-frame');
  const end = { line, column: Math.min(column + excerpt.length, excerpt.text.length + 1) };
  const range = { start: { line, column }, end };
  const options = { startLine: line, linesAbove: 0, linesBelow: 0 };
  return [codeFrameColumns(excerpt.text, range, options)];
}

/** Says where, why, and what to do. Paths are relative to `root`. */
export function formatDiagnostic({ place, summary, steps, hint }: Diagnostic, root: string): string {
  const label = ({ file, line, column }: Location): string => `${relativePath(root, file)}:${line}:${column}`;
  return [
    `${label(place)}: ${summary}`,
    ...steps.map(([at, text]) => `  ${label(at)} ${text}`),
    ...frameOf(steps.at(-1)?.[0] ?? place),
    `  ${hint}`,
  ].join('\n');
}

/** Diagnostics for a tool that takes an `Error`. The first one gives the code and the position. */
export class BurinError extends Error {
  override readonly name = 'BurinError';
  readonly code: Code;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Tells webpack to print the message alone. */
  readonly hideStack = true;

  constructor(diagnostics: Diagnostic[], root: string) {
    super(diagnostics.map(item => formatDiagnostic(item, root)).join('\n\n'));
    this.code = diagnostics[0].code;
    ({ file: this.file, line: this.line, column: this.column } = diagnostics[0].place);
    // burin's own call stack would only bury the message.
    this.stack = `${this.name}: ${this.message}`;
  }
}
