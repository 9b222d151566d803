/** A range of a file's text, in UTF-16 offsets. */
export interface Place {
  file: string;
  text: string;
  start: number;
  end: number;
}

// prettier-ignore
export type FailureCode =
  | 'browser-global' | 'unknown-global' | 'global-test' | 'unrepeatable' | 'hidden-definition' | 'computed-definition'
  | 'parameter' | 'written-meanwhile' | 'run-time-only' | 'uninitialized' | 'exception' | 'syntax' | 'json'
  | 'unresolved' | 'no-such-export' | 'foreign-module' | 'evaluator-failed' | 'timeout' | 'too-large' | 'too-deep';

/**
 * Why a value can't be known, or can't be trusted. It is thrown through the evaluated program, which is why it is
 * plain data and no `Error`: the program can't mistake it for one of its own, and no stack is captured.
 */
export class Failure {
  constructor(
    readonly code: FailureCode,
    /** Continues a sentence whose subject is the place: "reads `window`, ...". */
    readonly reason: string,
    readonly hint: string,
    public place?: Place,
  ) {}
}
