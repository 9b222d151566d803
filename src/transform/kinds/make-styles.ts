import { compileSlots, toBuckets } from '../../compiler/index.js';
import { isInstalled } from '../../modules/index.js';
import { withLabels } from '../labels.js';
import { helperCall, styleFunction } from './style-function.js';

export const makeStyles = styleFunction('makeStyles', 1, compileSlots, (style, context, call) => {
  const { slots, rules } = compileSlots(style, context);
  const { file } = context.file;
  // A server may load a package unbundled, and its classes must be the browser's.
  const written = context.naming.labels && !isInstalled(file) ? withLabels(slots, call, file) : slots;
  return { slots, rules, ...helperCall(context, ['__styles', '__css'], [written], () => toBuckets(rules)) };
});
