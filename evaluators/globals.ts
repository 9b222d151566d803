/** Names that every JavaScript environment has, and that the realm therefore provides. */
export const LANGUAGE_GLOBALS: ReadonlySet<string> = new Set(
  `undefined NaN Infinity Object Function Array Number String Boolean Symbol BigInt Date RegExp Promise Proxy Reflect
  JSON Math Intl Map Set WeakMap WeakSet WeakRef FinalizationRegistry Iterator Error AggregateError EvalError RangeError
  ReferenceError SyntaxError TypeError URIError ArrayBuffer SharedArrayBuffer DataView Atomics Int8Array Uint8Array
  Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array
  parseInt parseFloat isNaN isFinite decodeURI decodeURIComponent encodeURI encodeURIComponent escape unescape eval
  console process URL URLSearchParams TextEncoder TextDecoder structuredClone atob btoa Buffer`.split(/\s+/),
);

export const isGlobalObject = (name: string): boolean => name === 'globalThis' || name === 'global';

/** Only words a message: any other name that nothing defines fails too. */
export const isBrowserGlobal = (name: string): boolean =>
  /^(window|self|top|parent|document|navigator|location|history|screen|(local|session)Storage|matchMedia|CSS|Image|Node|Element|(HTML|SVG)\w*Element|\w+Observer|customElements|getComputedStyle|devicePixelRatio|inner(Width|Height)|requestAnimationFrame|addEventListener|fetch)$/.test(
    name,
  );
