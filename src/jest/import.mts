import commonJs from './index.js';

// Node would otherwise give the whole `exports` object as the default export.
export default commonJs.default;
export { createSerializer, serialize, test } from './index.js';
export type { Mode, Serializer, SerializerOptions } from './index.js';
