import { describeProblem } from '../compiler/messages.js';
import type { Problem } from '../compiler/problem.js';
import { definitions, shared } from './sequences.js';

// Everything here is called only outside production, and so is left out of production bundles.

export const resetClasses = (): Record<string, 1> => shared('@griffel/DEBUG_RESET_CLASSES', {});

export function checkArguments(classNames: unknown[]): void {
  const texts = classNames.filter(item => typeof item === 'string');
  const warn = (problem: string): void => console.error(`burin: mergeClasses() ${problem} Got: ${texts.join(' | ')}`);
  const known = texts.flatMap(text => text.match(/___\w+/g) ?? []).flatMap(id => definitions[id]?.[1] ?? []);
  if (new Set(known).size > 1) {
    warn('was given classes of mixed directions, ltr and rtl. Call their hooks under one TextDirectionProvider.');
  }
  const resets = texts.flatMap(text => text.split(' ')).filter(name => Object.hasOwn(resetClasses(), name));
  if (new Set(resets).size > 1) warn('was given two makeResetStyles() classes, whose order is not defined. Use one.');
}

export function reportProblem(problem: Problem): void {
  const { message, hint } = describeProblem(problem);
  console.error(`burin: ${problem.path.join(' > ')}: ${message} ${hint}`);
}
