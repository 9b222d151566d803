import type { Node } from '@babel/types';
import path from 'node:path';
import type { ClassMap } from '../../compiler/index.js';
import type { CompiledCall } from '../../transform/compile-call.js';
import { isCalled } from '../../transform/find-calls.js';
import type { StyleCall } from '../../transform/kind.js';
import type { RuntimeCall } from '../../transform/run-time.js';

export interface SlotReport {
  /** Null for a call that has no slots, such as a reset or a template. */
  name: string | null;
  css: string[];
  /** The rules that take the place of some of `css` in right-to-left text. */
  rtlCss: string[];
}

export interface CallReport {
  kind: string;
  /** The variable that holds the result. */
  name: string | null;
  line: number;
  column: number;
  slots: SlotReport[];
}

const wordsIn = (css: string): string[] => css.match(/[\w-]+/g) ?? [];

/** The rules for some classes, and the keyframes that they name. Slots share rules, so a rule's path can't say. */
function rulesFor(classes: unknown[], rules: string[]): string[] {
  const own = rules.filter(css => css.match(/(?<=\.)[\w-]+/g)?.some(name => classes.includes(name)));
  const words = new Set(own.flatMap(wordsIn));
  return [...own, ...rules.filter(css => words.has(/^@(?:-webkit-)?keyframes ([\w-]+)/.exec(css)?.[1] ?? ''))];
}

function slotOf(name: string | null, entries: ClassMap[string][], rules: string[]): SlotReport {
  const [css, rtl] = [0, 1].map(side =>
    rulesFor(
      entries.map(entry => (Array.isArray(entry) ? entry[side] : entry)),
      rules,
    ),
  );
  return { name, css, rtlCss: rtl.filter(rule => !css.includes(rule)) };
}

function slotsOf({ call, slots = {}, rules, replacement }: CompiledCall): SlotReport[] {
  const texts = rules.map(({ css }) => css);
  const named = Object.entries(slots).map(([name, classes]) => slotOf(name, Object.values(classes), texts));
  if (named.length > 0) return named;
  const isReset = /reset/i.test(call.kind.name) && 'arguments' in replacement;
  const [ltr, rtl] = (isReset ? replacement.arguments : []).map(item =>
    'data' in item ? item.data : 'kept' in item && (item.kept as Node & { value?: string }).value,
  );
  const rtlCss = rtl ? slotOf(null, [[ltr as string, rtl as string]], texts).rtlCss : [];
  return [{ name: null, css: texts.filter(css => !rtlCss.includes(css)), rtlCss }];
}

function headOf({ kind, node, ancestors }: StyleCall): Omit<CallReport, 'slots'> {
  const holder = ancestors.findLast(({ type }) => /^(VariableDeclarator|BlockStatement)$/.test(type));
  return {
    kind: kind.name,
    name: holder?.type === 'VariableDeclarator' && holder.id.type === 'Identifier' ? holder.id.name : null,
    line: node.loc!.start.line,
    column: node.loc!.start.column + 1,
  };
}

export const callReport = (compiled: CompiledCall): CallReport => ({
  ...headOf(compiled.call),
  slots: slotsOf(compiled),
});

export interface LeftReport extends Omit<CallReport, 'slots'> {
  /** A message's code. `ignored` if a comment asks for it, and `not-called` where the function is only passed on. */
  code: string;
  reason: string;
}

export function leftReport({ call, reason }: RuntimeCall): LeftReport {
  const head = headOf(call);
  if (reason) {
    const [place, cause] = reason.steps.at(-1) ?? [];
    const step = place ? ` ${path.basename(place.file)}:${place.line}:${place.column} ${cause}` : '';
    return { ...head, code: reason.code, reason: reason.summary + step };
  }
  return isCalled(call)
    ? { ...head, code: 'ignored', reason: 'A comment asks for it.' }
    : { ...head, code: 'not-called', reason: 'The function is passed on, and not called here.' };
}
