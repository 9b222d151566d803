import { Memo } from '../src/modules/index.js';

/** What is known of a name without reading its code. With no row, the analysis assumes the worst. */
interface Traits {
  /** A call runs none of its arguments and mutates none. Its result may hold them. */
  isPure?: true;
  /** The same, and its result holds none of them. */
  ignoresArguments?: true;
  /** It, or each of its members, only computes a primitive from its arguments. */
  isArithmetic?: true;
  mutatesFirstArgument?: true;
  /** Holds functions that mutate an argument, which code that is given the whole object may call. */
  hasMutators?: true;
  mutatesReceiver?: true;
  /** Calls its first argument at once, with the receiver's items. */
  iterates?: true;
  /** Calls its receiver, with its first argument as `this`. */
  forwardsCall?: true;
  /** The language calls it without a call in the source. */
  isCalledImplicitly?: true;
  makesAccessors?: true;
  makesPromises?: true;
  /** Can run long with no loop or call whose steps could be counted. */
  mayStall?: true;
  /** Where it names the global object. */
  globalObjectIn?: 'browser' | 'realm';
  /** Its absence words the message. Any other name that nothing defines fails too. */
  isBrowserOnly?: true;
  /** The code may use it, as a bundler may provide it, but a browser has none. */
  isNodeOnly?: true;
  /** Code that tests for it, or a package's own tests for any global, give the same values whatever they find. */
  testsAreHarmless?: true;
  /** Matches the start of a package's call of a clock, or of `Math.random`, whose result reaches no value. */
  harmlessClock?: RegExp;
  /** Gives the same in every build. */
  isRepeatable?: true;
  /** Gives the same while the file in its first argument stays the same. */
  readsFile?: true;
}

/** Names are separated by white space. In them, `*` is any text and `[A-Z]` a capital. Every matching row counts. */
type Row = [names: string | RegExp, traits: Traits];

/** For example `known.method('push').mutatesReceiver`. */
export const known = {
  /** Globals that the program does not shadow, and dotted paths from them. */
  global: lookUpIn([
    ['console console.*', { ignoresArguments: true }],
    ['Object.keys Object.getOwnPropertyNames Object.getOwnPropertySymbols Reflect.ownKeys', { ignoresArguments: true }],
    ['Object.is Object.is[A-Z]* Object.hasOwn Reflect.has Array.isArray Number.is[A-Z]*', { ignoresArguments: true }],
    ['Object.values Object.entries', { isPure: true }],
    ['Math Number String Boolean parseInt parseFloat', { isArithmetic: true }],
    ['Object Reflect', { hasMutators: true }],
    [
      /^(Object|Reflect)\.(assign|definePropert(y|ies)|setPrototypeOf|freeze|seal|preventExtensions|set|deleteProperty)$/,
      { mutatesFirstArgument: true },
    ],
    ['Proxy', { makesAccessors: true }],
    ['Promise', { makesPromises: true }],
    ['RegExp Function eval Atomics', { mayStall: true }],
    ['globalThis global', { globalObjectIn: 'realm' }],
    ['window self', { globalObjectIn: 'browser' }],
    ['process Buffer', { isNodeOnly: true }],
    ['define', { testsAreHarmless: true }],
    [
      `window self top parent document navigator location history screen localStorage sessionStorage matchMedia CSS
      Image Node Element HTML*Element SVG*Element *Observer customElements getComputedStyle devicePixelRatio innerWidth
      innerHeight requestAnimationFrame addEventListener fetch`,
      { isBrowserOnly: true },
    ],
  ]),
  /** Methods of any object. A program's own methods are read as well. */
  method: lookUpIn([
    ['push pop shift unshift splice sort reverse fill copyWithin', { mutatesReceiver: true }],
    ['add delete clear append getOrInsert* set set[A-Z]* next return throw exec test', { mutatesReceiver: true }],
    ['forEach map flatMap filter reduce reduceRight some every', { iterates: true }],
    ['find findLast findIndex findLastIndex', { iterates: true }],
    ['call apply bind', { forwardsCall: true }],
    ['toString valueOf toJSON', { isCalledImplicitly: true }],
  ]),
  /** `request#export`, as the importer writes it. The members of a default export count as exports. */
  import: lookUpIn([
    // React calls nothing until it renders.
    ['react#*', { isPure: true }],
  ]),
  /** Installed packages, while their code runs. */
  package: lookUpIn([
    // It also times the calls of a helper that only words `toString()`. Its `now()` and `random()` still give a warning.
    // The second form is that call in the minified build, which `lodash/fp` loads.
    [
      'lodash lodash-* lodash.*',
      { testsAreHarmless: true, harmlessClock: /^nativeNow|^[\w$]+\(\),\w+=\w+-\(\w+-\w+\)/ },
    ],
    // Its random numbers only name private actions, which no reducer may know.
    ['redux', { harmlessClock: /^random/ }],
    // They look for the browser's developer tools, and for a way to put off telling subscribers.
    ['@reduxjs/toolkit reselect immer', { testsAreHarmless: true }],
  ]),
  /** Node's own modules without `node:`, and their functions as `module#name`. */
  node: lookUpIn([
    ['path path/* url util util/* querystring buffer assert assert/* events', { isRepeatable: true }],
    ['string_decoder punycode *#[A-Z]* crypto#createHash crypto#createHmac', { isRepeatable: true }],
    ['fs#readFileSync fs#existsSync', { readsFile: true }],
  ]),
};

/** Names that every JavaScript environment has, and that the realm therefore provides. */
export const LANGUAGE_GLOBALS: ReadonlySet<string> = new Set(
  `undefined NaN Infinity Object Function Array Number String Boolean Symbol BigInt Date RegExp Promise Proxy Reflect
  JSON Math Intl Map Set WeakMap WeakSet WeakRef FinalizationRegistry Iterator Error AggregateError EvalError RangeError
  ReferenceError SyntaxError TypeError URIError ArrayBuffer SharedArrayBuffer DataView Atomics Int8Array Uint8Array
  Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array
  parseInt parseFloat isNaN isFinite decodeURI decodeURIComponent encodeURI encodeURIComponent escape unescape eval
  console process URL URLSearchParams TextEncoder TextDecoder structuredClone atob btoa Buffer`.split(/\s+/),
);

function patternOf(names: Row[0]): RegExp {
  if (typeof names !== 'string') return names;
  return new RegExp(`^(${names.replaceAll('.', '\\.').replaceAll('*', '.*').replace(/\s+/g, '|')})$`);
}

function lookUpIn(rows: Row[]): (name: string | undefined) => Traits {
  const patterns = rows.map(([names]) => patternOf(names));
  const answers = new Memo((name: string): Traits =>
    Object.assign({}, ...rows.map(([, traits], index) => patterns[index].test(name) && traits)),
  );
  return (name = '') => answers.of(name);
}
