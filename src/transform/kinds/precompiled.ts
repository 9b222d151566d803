import type { Node } from '@babel/types';
import { fromBuckets, type Buckets, type ClassMap } from '../../compiler/index.js';
import type { CallKind } from '../kind.js';
import { readLiteral, UNREADABLE } from '../literal.js';
import { argumentsOf, standInsForHook } from './style-function.js';

const isBuckets = (value: unknown): value is Buckets =>
  typeof value === 'object' && value !== null && Object.values(value).every(Array.isArray);

/** A helper that a library's build wrote. Its last argument, the rules, is read from the text and taken away. */
function precompiled(name: string, extracted: string, classArguments: number): CallKind {
  return {
    name,
    inputs: () => [],
    standIns: standInsForHook,
    compile(call, _values, context) {
      const nodes: Node[] = argumentsOf(call);
      const values = nodes.map(node => readLiteral(node, context.file));
      const written = context.normalize(values[classArguments]);
      const buckets = Array.isArray(written) ? { r: written } : written;
      if (values.includes(UNREADABLE) || !isBuckets(buckets)) {
        // A call with no literal at all is a wrapper around the helper, and has no rules of its own.
        if (values.some(value => value !== UNREADABLE)) {
          const summary = `The rules of this ${name}() call are not literals, so they are inserted at run time.`;
          const hint = "Build the package so that the call's arguments stay as they were compiled.";
          context.warn(call.node, 'opaque-precompiled', summary, hint);
        }
        return undefined;
      }
      const kept = nodes.slice(0, classArguments).map(node => ({ kept: node }));
      return {
        rules: fromBuckets(buckets),
        slots: name === '__styles' ? (values[0] as Record<string, ClassMap>) : undefined,
        replacement: { callee: context.helper(extracted), arguments: kept, pure: true },
      };
    },
  };
}

export const PRECOMPILED = [
  precompiled('__styles', '__css', 1),
  precompiled('__resetStyles', '__resetCSS', 2),
  precompiled('__staticStyles', '__staticCSS', 0),
];
