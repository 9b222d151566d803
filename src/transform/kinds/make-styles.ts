import { atomWithLogicalOrder, compileSlots, toBuckets } from '../../compiler/index.js';
import { labelled } from '../labels.js';
import { helperCall, styleFunction } from './style-function.js';

export const makeStyles = styleFunction('makeStyles', 1, compileSlots, (style, context, call) => {
  // Griffel's function keeps Griffel's order, so that a page looks as it did, and a library keeps the shared format.
  const hasOwnOrder = context.extract === true && /^burin(\/|$)/.test(call.source);
  const options = hasOwnOrder ? { ...context, atomOf: atomWithLogicalOrder, cache: context.caches.logical } : context;
  const { slots, rules } = compileSlots(style, options);
  rules.push(...context.carried);
  const written = labelled(slots, call, context);
  return { slots, rules, ...helperCall(context, ['__styles', '__css'], [written], () => toBuckets(rules)) };
});
