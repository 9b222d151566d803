import type { Definition } from '../runtime/sequences.js';

// Read at each use: a serializer is loaded before the libraries that make these.
const registry = <T>(name: string): T | undefined => (globalThis as Record<symbol, T>)[Symbol.for(name)];

export const definitionOf = (id: string): Definition | undefined =>
  registry<Record<string, Definition>>('@griffel/DEFINITION_LOOKUP_TABLE')?.[id];

export const isResetClass = (name: string): boolean =>
  Object.hasOwn(registry<object>('@griffel/DEBUG_RESET_CLASSES') ?? {}, name);

export const insertedRules = (): string[] => [...(registry<Set<string>>('burin.rules') ?? [])];
