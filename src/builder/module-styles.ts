import type { Node } from '@babel/types';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ModuleStyles, Position } from '../stylesheet/index.js';
import { positionOf } from '../diagnostics/index.js';
import type { Script } from '../modules/index.js';
import { isCalled } from '../transform/find-calls.js';
import type { Transformed } from '../transform/transform.js';

/** The source map that a text came with. */
export type IncomingMap = object | string | null;

/** Returns the function that gives a node's position in the file that the user wrote. */
function positionsIn(
  { file, text }: Script,
  incoming: IncomingMap | undefined,
  sources: Record<string, string>,
): (node: Node) => Position {
  const own = ({ start }: Node): Position => positionOf({ text, start: start! });
  if (!incoming) return own;
  const tracing = require('@jridgewell/trace-mapping') as typeof import('@jridgewell/trace-mapping');
  const map = new tracing.TraceMap(incoming as string);
  return node => {
    const generated = own(node);
    const { source, line, column } = tracing.originalPositionFor(map, { ...generated, column: generated.column - 1 });
    if (source === null) return generated;
    const original = source.startsWith('file:') ? fileURLToPath(source) : path.resolve(path.dirname(file), source);
    sources[original] = tracing.sourceContentFor(map, source) ?? sources[original];
    return { file: original, line, column: column + 1 };
  };
}

/**
 * The rules of a file's calls, as data that can outlive its syntax tree. With `isMapped`, each rule is traced to its
 * property, and not just to its call.
 */
export function stylesOf(
  { file, text, map }: Script & { map?: IncomingMap },
  { calls, runtimeCalls, renderers }: Transformed,
  salt: string,
  isMapped: boolean,
): ModuleStyles {
  const sources = { [file]: text };
  const originOf = positionsIn({ file, text }, map, sources);
  return {
    file,
    salt,
    sources: isMapped ? sources : undefined,
    ...(runtimeCalls.length > 0 && {
      runtimeCalls: runtimeCalls.map(({ call, sketch, reason, exports }) => ({
        position: originOf(call.node),
        sketch: sketch && { slots: sketch.slots, rules: sketch.rules },
        isIgnored: !reason && isCalled(call),
        exports,
      })),
    }),
    ...(renderers.length > 0 && {
      renderers: renderers.map(({ call, ...use }) => ({ ...use, position: originOf(call.node) })),
    }),
    calls: calls.map(({ call, slots, resets, rules, locate, isGlobal, hook }) => ({
      slots,
      resets,
      isGlobal,
      hook,
      position: originOf(call.node),
      rules: rules.map(({ css, bucket, priority, condition, path }) =>
        isMapped && path
          ? { css, bucket, priority, condition, position: originOf(locate(path)) }
          : { css, bucket, priority, condition },
      ),
    })),
  };
}
