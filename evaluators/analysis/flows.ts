import type { Effects, Origin } from '../model.js';

/** A variable declared inside a unit. Order is ignored: it holds whatever is put into it anywhere. */
export interface Local {
  sources: Flow[];
  /** Only ever holds an object that the unit itself made. */
  fresh: boolean;
  /** How many functions enclose its declaration. */
  depth: number;
  /** Used from a function inside the one that declares it, so it can outlive a call. */
  captured: boolean;
}

export type Flow = Origin | { type: 'local'; local: Local; called: boolean };

export const NONE: Flow[] = [];
export const flowOf = (local: Local): Flow => ({ type: 'local', local, called: false });

export const PARAMETER: Origin = { type: 'parameter' };
export const UNKNOWN: Origin = { type: 'unknown' };

export const noEffects = <T>(): Effects<T> => ({
  assigned: [],
  set: [],
  mutated: [],
  stored: [],
  callees: [],
  escaping: [],
  mutatesArguments: false,
});

export const resultOf = <T extends Flow>(flow: T): T =>
  'called' in flow && !flow.called ? { ...flow, called: true } : flow;

/** Replaces locals by what flows into them. */
export function originsOf(flows: Flow[], onLocal?: (local: Local) => void): Origin[] {
  if (!flows.some(({ type }) => type === 'local')) return flows as Origin[];
  const origins = new Set<Origin>();
  const seen = new Map<Local, boolean>();
  const pending = [...flows];
  for (let flow = pending.pop(); flow; flow = pending.pop()) {
    if (flow.type !== 'local') {
      origins.add(flow);
      continue;
    }
    const { local, called } = flow;
    if (seen.get(local) === true || seen.get(local) === called) continue;
    seen.set(local, called);
    onLocal?.(local);
    for (const source of local.sources) pending.push(called ? resultOf(source) : source);
  }
  return [...origins];
}

/** Notes that the locals behind `targets` now hold `values` too. */
export function storeInLocals(targets: Flow[], values: Flow[]): void {
  if (values.length === 0) return;
  // Sources repeat, and a store through each repeat would multiply them.
  const holders = new Set<Local>();
  for (const target of targets) {
    if (target.type !== 'local') continue;
    const { sources, fresh } = target.local;
    holders.add(target.local);
    if (!fresh) for (const source of sources) if (source.type === 'local') holders.add(source.local);
  }
  for (const { sources } of holders) for (const value of values) sources.push(value);
}

/** Restates effects on locals as effects on what lies outside the unit. */
export function outerEffects(effects: Effects<Flow>): Effects {
  let { mutatesArguments } = effects;
  const noteCapture = (local: Local): void => void (mutatesArguments ||= local.captured);
  const set: Origin[] = [];
  const mutatedFlows = [...effects.mutated];
  for (const flow of effects.set) {
    if (flow.type === 'reference') set.push(flow);
    else if (flow.type === 'local' && flow.local.fresh) noteCapture(flow.local);
    else mutatedFlows.push(flow);
  }
  for (const flow of effects.assigned) if (flow.type === 'local') noteCapture(flow.local);
  const mutated = originsOf(mutatedFlows, noteCapture);
  return {
    assigned: effects.assigned.filter(flow => flow.type !== 'local'),
    set,
    mutated: mutated.filter(({ type }) => type === 'reference' || type === 'closure'),
    stored: originsOf(effects.stored),
    callees: originsOf(effects.callees),
    escaping: originsOf(effects.escaping),
    mutatesArguments: mutatesArguments || mutated.includes(PARAMETER),
  };
}
