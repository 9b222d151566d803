import { annotateElement, classListOf, Lines } from './elements.js';
import { annotateHtml } from './html.js';
import { readMode, type SerializerOptions } from './options.js';

/** A plugin for the `pretty-format` of Jest or of Vitest. `Config` is the runner's own. */
export interface Serializer {
  test(value: unknown): boolean;
  serialize<Config extends { plugins: unknown[] }>(
    value: unknown,
    config: Config,
    indentation: string,
    depth: number,
    refs: unknown[],
    printer: (value: unknown, config: Config, indentation: string, depth: number, refs: unknown[]) => string,
  ): string;
}

/** Makes a serializer for `expect.addSnapshotSerializer`. */
export function createSerializer(options: SerializerOptions = {}): Serializer {
  const mode = readMode(options);
  return {
    test: value =>
      typeof value === 'string'
        ? annotateHtml(value, 'strip') !== value
        : value instanceof Lines || classListOf(value) !== undefined,
    serialize(value, config, indentation, depth, refs, printer) {
      if (value instanceof Lines) return value.lines.join('\n' + indentation);
      const annotated = typeof value === 'string' ? annotateHtml(value, mode) : annotateElement(value, mode);
      return printer(annotated, config, indentation, depth, refs);
    },
  };
}
