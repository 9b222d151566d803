import type { Code } from './codes.js';
import type { Place } from './place.js';
import { positionOf } from './position.js';

/** A spot in a file. Lines and columns count from 1, as editors do. */
export interface Location {
  file: string;
  line: number;
  column: number;
  /** The line's text, and how much of it is meant, where a code frame can be shown. */
  excerpt?: { text: string; length: number };
}

/** Every error and warning about a user's files. It is JSON, so that a cache can keep it. */
export interface Diagnostic {
  code: Code;
  severity: 'error' | 'warning';
  place: Location;
  summary: string;
  /** The way from `place` to the cause. Each text finishes a sentence that starts with its position. */
  steps: [Location, string][];
  /** What to do. */
  hint: string;
}

/** A diagnostic as its finder gives it. */
export interface Draft extends Pick<Diagnostic, 'code' | 'summary' | 'hint'> {
  place: Place | Location;
  steps?: [Place | Location, string][];
}

const LONGEST_EXCERPT = 400;

function locationOf(place: Place | Location): Location {
  if ('line' in place) return place;
  const { line, column } = positionOf(place);
  const text = /.*/.exec(place.text.substr(place.start - column + 1, LONGEST_EXCERPT + 1))![0];
  const isShown = text.trim() !== '' && text.length <= LONGEST_EXCERPT;
  return { file: place.file, line, column, ...(isShown && { excerpt: { text, length: place.end - place.start } }) };
}

export const diagnostic = (severity: Diagnostic['severity'], { place, steps = [], ...words }: Draft): Diagnostic => ({
  ...words,
  severity,
  place: locationOf(place),
  steps: steps.map(([at, text]) => [locationOf(at), text]),
});

export const isError = ({ severity }: Diagnostic): boolean => severity === 'error';
