import path from 'node:path';
import type { Place } from '../../evaluators/index.js';

export interface Report {
  /** Where the style is. */
  place: Place;
  summary: string;
  /** The steps from there to the place that failed, each finishing a sentence that starts with its position. */
  steps?: [Place, string][];
  hint: string;
}

/** Counts from 1, as editors do. */
export function positionOf({ text, start }: Pick<Place, 'text' | 'start'>): { line: number; column: number } {
  const lines = text
    .slice(0, start)
    .replace(/^\uFEFF/, '')
    .split(/\r\n|[\n\r\u2028\u2029]/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

export const relativePath = (root: string, file: string): string => path.relative(root, file).split(path.sep).join('/');

function frameOf(place: Place): string[] {
  const start = positionOf(place);
  const line = /.*/.exec(place.text.slice(place.start - start.column + 1))![0];
  if (line.trim() === '' || line.length > 400) return [];
  const { codeFrameColumns } = require('@babel/code-frame') as typeof import('@babel/code-frame');
  const end = { line: start.line, column: Math.min(start.column + place.end - place.start, line.length + 1) };
  return [codeFrameColumns('\n'.repeat(start.line - 1) + line, { start, end }, { linesAbove: 0, linesBelow: 0 })];
}

/** Every error and warning about a user's code. Its message says where, why, and what to do. */
export class BurinError extends Error {
  override readonly name = 'BurinError';
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Tells webpack to print the message alone. */
  readonly hideStack = true;

  constructor({ place, summary, steps = [], hint }: Report, root: string) {
    const label = (at: Place): string => `${relativePath(root, at.file)}:${Object.values(positionOf(at)).join(':')}`;
    super(
      [
        `${label(place)}: ${summary}`,
        ...steps.map(([at, text]) => `  ${label(at)} ${text}`),
        ...frameOf(steps.at(-1)?.[0] ?? place),
        `  ${hint}`,
      ].join('\n'),
    );
    this.file = place.file;
    ({ line: this.line, column: this.column } = positionOf(place));
    // burin's own call stack would only bury the message.
    this.stack = `${this.name}: ${this.message}`;
  }
}
