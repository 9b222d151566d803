import { createSerializer } from './serializer.js';

export type { Mode, SerializerOptions } from './options.js';
export type { Serializer } from './serializer.js';
export { createSerializer };

const serializer = createSerializer();

// Jest takes a listed module's exports as the serializer, and Vitest takes its default export.
export const { test, serialize } = serializer;
export default serializer;
