import type { Node } from '@babel/types';
import type { Parsed } from '../modules/index.js';
import { findCalls, isCalled, standInsFor, type Aliases, type Found } from './find-calls.js';
import type { Naming, StyleCall } from './kind.js';
import type { Sources } from './sources.js';

/** A file's calls, as they stand in the code that is evaluated. */
export interface TransformedCalls {
  /** Undefined if the user's Babel plugins dropped, copied or rewrote the call. */
  of(call: StyleCall): StyleCall | undefined;
  standIns: Map<Node, string>;
}

const callsIn = ({ calls, runtimeCalls }: Found): StyleCall[] => [...calls, ...runtimeCalls.filter(isCalled)];

export const trackedNodesOf = (found: Found): Node[] => callsIn(found).map(({ node }) => node);

/** `found` are the calls of the source, and `prepared` is what `modules.prepare` made of that. */
export function transformedCallsOf(
  found: Found,
  prepared: Parsed,
  sources: Sources,
  naming: Naming,
  aliases?: Aliases,
): TransformedCalls {
  if (!prepared.source) return { of: call => call, standIns: standInsFor(found, prepared, naming) };
  const { parsed, spans } = prepared.source;
  const output = findCalls(prepared, sources, aliases);
  const byOrigin = new Map<number | undefined, StyleCall[]>();
  for (const copy of callsIn(output)) {
    // Spans are in the order of the tree, so the last one around a node is the innermost.
    const origin = spans.findLast(({ start, end }) => start <= copy.node.start! && copy.node.end! <= end)?.origin;
    byOrigin.set(origin, [...(byOrigin.get(origin) ?? []), copy]);
  }
  const copiesOf = (call: StyleCall): StyleCall[] =>
    (byOrigin.get(call.node.start!) ?? []).filter(
      copy => copy.kind === call.kind && copy.kind.inputs(copy).length === call.kind.inputs(call).length,
    );

  // A template's class is named from its place in the source, whatever has become of that.
  const standIns = standInsFor(output, prepared, naming);
  for (const call of callsIn(found)) {
    const codes = call.kind.standIns(call, parsed, naming);
    for (const copy of copiesOf(call)) {
      const nodes = copy.kind.standIns(copy, prepared, naming);
      if (nodes.length === codes.length) nodes.forEach(([node], index) => standIns.set(node, codes[index][1]));
    }
  }
  return { of: call => (copiesOf(call).length === 1 ? copiesOf(call)[0] : undefined), standIns };
}
