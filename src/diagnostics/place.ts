/** A range of a file's text, in UTF-16 offsets. */
export interface Place {
  file: string;
  text: string;
  start: number;
  end: number;
}
