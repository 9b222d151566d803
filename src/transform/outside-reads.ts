import type { Evaluation } from '../../evaluators/index.js';
import type { Resolver } from '../modules/index.js';
import type { StyleCall } from './kind.js';

const IMPORTS = new Error('The value depends on an import.');

const refuse: Resolver = () => {
  throw IMPORTS;
};

/** The calls that also work at run time, and whose values depend on more than their file's text. No import is read. */
export function callsThatReadOutside(
  calls: StyleCall[],
  evaluate: (calls: StyleCall[], resolver: Resolver) => Partial<Evaluation>,
): StyleCall[] {
  const readOutside = (some: StyleCall[]): boolean => {
    if (some.some(({ isIndirect }) => isIndirect)) return true;
    try {
      const { dependencies, missing, variablesRead } = evaluate(some, refuse);
      return [dependencies, missing, variablesRead].some(read => read?.size);
    } catch (error) {
      if (error === IMPORTS) return true;
      throw error;
    }
  };
  const candidates = calls.filter(({ kind }) => kind.sketch);
  return candidates.length > 1 && !readOutside(candidates) ? [] : candidates.filter(call => readOutside([call]));
}
