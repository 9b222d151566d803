import type { Node } from '@babel/types';
import { fromBuckets, isSafeSheet, readSlots, type Buckets, type ClassMap, type Rule } from '../../compiler/index.js';
import type { Parsed } from '../../modules/index.js';
import type { Expression } from '../edit.js';
import type { CallKind, Compiled } from '../kind.js';
import { readLiteral, UNREADABLE } from '../literal.js';
import { saltIn, withSalt, type Classes } from '../salt.js';
import { keptString } from './css.js';
import { markedArguments } from './extracted-arguments.js';
import { extractedClasses } from './make-classes.js';
import { argumentsOf, standInsForHook } from './style-function.js';

const isBuckets = (value: unknown): value is Buckets =>
  typeof value === 'object' && value !== null && Object.values(value).every(Array.isArray);

/** More exact than `isSafeSheet`, which is quicker but also refuses what only stylis would misread. */
function isUnclosed({ css }: Rule): boolean {
  const valueParser = require('postcss-value-parser') as typeof import('postcss-value-parser');
  let isFound = false;
  valueParser(css).walk(node => void (isFound ||= 'unclosed' in node));
  return isFound;
}

const classMapsOf = (slots: unknown): unknown =>
  typeof slots === 'object' && slots !== null
    ? Object.fromEntries(Object.entries(slots).map(([name, text]) => [name, readSlots(String(text))[0] ?? {}]))
    : UNREADABLE;

/** A bundled library has many calls in one long text. */
const salts = new WeakMap<Parsed, string>();
const saltOf = (file: Parsed): string => salts.get(file) ?? salts.set(file, saltIn(file.text)).get(file)!;

/** A helper that a library's build wrote. Its last argument, the rules, is read from the text and taken away. */
function precompiled(name: string, extracted: string, classArguments: number): CallKind {
  function read(values: unknown[], written: unknown): Pick<Compiled, 'rules' | 'slots'> | undefined {
    const buckets = Array.isArray(written) ? { r: written } : written;
    if (values.includes(UNREADABLE) || !isBuckets(buckets)) return undefined;
    return {
      rules: fromBuckets(buckets),
      slots: name === '__styles' || name === '__classRules' ? (values[0] as Record<string, ClassMap>) : undefined,
    };
  }

  return {
    name,
    inputs: () => [],
    standIns: standInsForHook,
    sketch(call, file) {
      const values = argumentsOf(call).map(node => readLiteral(node, file));
      return read(name === '__classRules' ? [classMapsOf(values[0])] : values, values[classArguments]);
    },
    compile(call, _values, context) {
      const nodes: Node[] = argumentsOf(call);
      const values = nodes.map(node => readLiteral(node, context.file));
      if (name === '__classRules') values[0] = classMapsOf(values[0]);
      const found = read(values, context.normalize(values[classArguments]));
      if (!found) {
        // A call with no literal at all is a wrapper around the helper, and has no rules of its own.
        if (values.some(value => value !== UNREADABLE)) {
          const summary = `The rules of this ${name}() call are not literals, so they are inserted at run time.`;
          const hint = "Build the package so that the call's arguments stay as they were compiled.";
          context.fail(call.node, 'opaque-precompiled', summary, hint);
        }
        return undefined;
      }
      if (!isSafeSheet(found.rules.map(({ css }) => css).join('')) && found.rules.some(isUnclosed)) {
        const summary = 'A rule of this call has an unclosed bracket or string, and is left out of the sheet.';
        context.warn(
          call.node,
          'unsafe-value',
          summary,
          "Tell the package's author. It would break the rules after it.",
        );
        found.rules = found.rules.filter(rule => !isUnclosed(rule));
      }
      if (name === '__namedRules') return { ...found, replacement: keptString(String(values[0])) };
      let kept: Expression[] = nodes.slice(0, classArguments).map(node => ({ kept: node }));
      let classes = values.slice(0, classArguments) as Classes[];
      if (context.salt && !saltOf(context.file)) {
        ({ classes, rules: found.rules } = withSalt(context.salt, classes, found.rules));
        kept = classes.map(data => ({ data }));
        found.slots &&= classes[0] as Record<string, ClassMap>;
      }
      if (name === '__classRules') return { ...found, replacement: extractedClasses(found.slots!, context) };
      // Static rules come through `__styles` too, with no slots.
      const isGlobal = classArguments === 0 || (!!found.slots && Object.keys(found.slots).length === 0);
      const marked = context.isCompact ? markedArguments(classes, context) : undefined;
      const replacement = { callee: context.helper(extracted), arguments: marked?.arguments ?? kept, pure: true };
      return { ...found, isGlobal, replacement, resets: marked?.resets };
    },
  };
}

export const PRECOMPILED = [
  precompiled('__styles', '__css', 1),
  precompiled('__resetStyles', '__resetCSS', 2),
  precompiled('__staticStyles', '__staticCSS', 0),
  precompiled('__classRules', '__classes', 1),
  precompiled('__namedRules', 'String', 1),
];
