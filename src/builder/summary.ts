import type { ModuleStyles } from '../stylesheet/index.js';

export interface Totals {
  rules: number;
  /** Of all sheets, before any minifier. */
  sheetBytes: number;
  /** Of the rules that the JavaScript holds too. */
  copiedBytes: number;
}

/** Less is not worth a new option. */
const WORTH_SAYING = 10_000;
/** About what an entry of a class map, and a class in a sheet, are shorter with `compact`, once minified. */
const SAVED = { entry: 14, cleared: 8, rule: 3 };

export const sizeOf = (bytes: number): string => (bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`);

/** `toLocaleString` would load locale data, which takes longer than the rest of the summary. */
const withCommas = (number: number): string => String(number).replace(/\B(?=(\d{3})+$)/g, ',');

const count = (number: number, noun: string): string => `${withCommas(number)} ${noun}${number === 1 ? '' : 's'}`;

function savedByCompact(modules: ModuleStyles[], rules: number): number {
  let bytes = rules * SAVED.rule;
  for (const { slots = {} } of modules.flatMap(({ calls }) => calls))
    for (const slot of Object.values(slots)) for (const key in slot) bytes += slot[key] ? SAVED.entry : SAVED.cleared;
  return bytes;
}

/** The line that ends a production build. */
export function summaryOf(
  modules: ModuleStyles[],
  { rules, sheetBytes, copiedBytes }: Totals,
  suggestsCompact: boolean,
): string {
  const compiled = modules.reduce((sum, { calls }) => sum + calls.length, 0);
  const left = modules.reduce((sum, { runtimeCalls = [] }) => sum + runtimeCalls.length, 0);
  const saved = suggestsCompact ? savedByCompact(modules, rules) : 0;
  return (
    `${count(compiled, 'call')} compiled, ${left} left for run time; ${count(rules, 'rule')} extracted (${sizeOf(sheetBytes)}), ` +
    `${sizeOf(copiedBytes)} copied for run time.` +
    (saved < WORTH_SAYING
      ? ''
      : ` \`compact: true\` would save about ${Math.round(saved / 1000)} kB before compression.`)
  );
}
