import type { FailureCode } from './messages.js';

/** A range of a file's text, in UTF-16 offsets. */
export interface Place {
  file: string;
  text: string;
  start: number;
  end: number;
}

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

  at(place: Place): this {
    this.place = place;
    return this;
  }
}
