import hash from '@emotion/hash';
import type { TaggedTemplateExpression } from '@babel/types';
import { Failure } from '../../diagnostics/index.js';
import type { Parsed } from '../../modules/index.js';
import type { Naming, StyleCall } from '../kind.js';

const backticksIn = (text: string): number => text.split('`').length;

const textsOf = ({ node }: StyleCall): string =>
  JSON.stringify((node as TaggedTemplateExpression).quasi?.quasis.map(({ value }) => value.raw.replace(/\s/g, '')));

/**
 * A template's place among the calls of its file as that was written. A router's plugin may have cut the file into
 * modules, whose templates would otherwise count from 0 in each, and share their classes.
 */
export function writtenIndexOf(
  call: StyleCall,
  given: Parsed,
  written: ReturnType<Naming['written']>,
  titleOf: (call: StyleCall) => string,
): number | string {
  if (!written || written.text === given.text || backticksIn(written.text) <= backticksIn(given.text))
    return call.index;
  let same: StyleCall[];
  try {
    same = written.calls().filter(other => textsOf(other) === textsOf(call));
  } catch (error) {
    // The file on disk is in a language that the host's loaders know, and burin does not.
    if (error instanceof Failure) return call.index;
    throw error;
  }
  if (same.length > 1) same = same.filter(other => titleOf(other) === titleOf(call));
  return same.length === 1 ? same[0].index : `${call.index}-${hash(titleOf(call) + textsOf(call))}`;
}
