import { plural } from '../plural.js';
import type { CallReport, LeftReport, SlotReport } from './calls.js';
import type { ModuleReport, Report } from './report.js';

const STEPS: Record<keyof Report['time'], string> = {
  load: 'loading the parser and resolver, once for a whole build',
  parse: 'parsing this file',
  resolve: 'finding imported files',
  analyze: 'parsing them, and choosing what to run',
  run: 'running that code',
  compile: 'turning values into rules',
  total: '',
};

const indent = (lines: string[]): string[] => lines.map(line => `  ${line}`);

function slotLines({ name, css, rtlCss }: SlotReport): string[] {
  const rules = css.length > 0 ? [...css, ...rtlCss.map(rule => `${rule} /* rtl */`)] : ['(no rules)'];
  return name === null ? rules : [name, ...indent(rules)];
}

function callLines(call: CallReport | LeftReport, file: string): string[] {
  const { kind, name, line, column } = call;
  const body = 'slots' in call ? call.slots.flatMap(slotLines) : [`left for run time: ${call.reason}`];
  return [`${name ? `${name} = ` : ''}${kind}  ${file}:${line}:${column}`, ...indent(body)];
}

function moduleLines({ file, reason, names, chain, statements: { total, run, writers } }: ModuleReport): string[] {
  const list = names.join(', ');
  const why = {
    entry: `holds the styles${list && `, which need ${list}`}`,
    value: `needed for ${list}`,
    write: 'may change a needed value',
    reexport: `passes on ${list}`,
    search: 'searched for an export, a write or the order of modules',
  }[reason];
  const ran = `ran ${run} of ${plural(total, 'statement')}${writers > 0 ? `, ${writers} for what they may change` : ''}`;
  const via = chain.length > 0 ? [`via ${chain.map(step => `${step.file}:${step.line}`).join(' > ')}`] : [];
  return [file, ...indent([run > 0 ? `${why} (${ran})` : why, ...via])];
}

export function printReport({ file, calls, left, modules, environment, errors, time }: Report): string {
  const steps = Object.entries(time).map(([step, spent]) =>
    `${step.padEnd(8)}${spent.toFixed(1).padStart(7)} ms  ${STEPS[step as keyof typeof STEPS]}`.trimEnd(),
  );
  return [
    ...[...calls, ...left].sort((a, b) => a.line - b.line || a.column - b.column).map(call => callLines(call, file)),
    calls.length + left.length + errors.length === 0
      ? [`${file} has no style calls. If they come from a package of your own, name it with --module.`]
      : [],
    modules.length > 0 ? ['Modules', ...indent(modules.flatMap(moduleLines))] : [],
    environment.length > 0 ? ['Environment', ...indent(environment)] : [],
    ['Time', ...indent(steps)],
  ]
    .filter(lines => lines.length > 0)
    .map(lines => lines.join('\n'))
    .join('\n\n');
}
