import { Failure, type Place } from './failure.js';

const USE_A_VARIABLE = 'set a custom property at run time and read it with var()';
const OR_IGNORE = 'To leave the call for run time, put `// burin-ignore` before it.';

export const failures = {
  browserGlobal: (name: string): Failure =>
    new Failure(
      'browser-global',
      `reads \`${name}\`, which exists only in a browser`,
      `Use a CSS value such as 50vw, or ${USE_A_VARIABLE}.`,
    ),
  unknownGlobal: (name: string): Failure =>
    new Failure(
      'unknown-global',
      `reads \`${name}\`, which is not defined at build time`,
      'Import it, or give its value in the `define` option.',
    ),
  globalTest: (name: string, place?: Place): Failure =>
    new Failure(
      'global-test',
      `tests for \`${name}\`, which is absent at build time; that answer is baked into the CSS`,
      `Use a media query, give it in the \`define\` option, or ${USE_A_VARIABLE}.`,
      place,
    ),
  unrepeatable: (what: string): Failure =>
    new Failure(
      'unrepeatable',
      `uses \`${what}\`, so the CSS holds whatever it gave during this build`,
      `Write a fixed value, or ${USE_A_VARIABLE}.`,
    ),
  hiddenDefinition: (name: string): Failure =>
    new Failure(
      'hidden-definition',
      `reads \`process.env.${name}\`, and the bundler's definitions can't be seen from here`,
      'Give it in the `define` option.',
    ),
  computedDefinition: (name: string, place?: Place): Failure =>
    new Failure(
      'computed-definition',
      `reads \`${name}\`, which the bundler computes for each module`,
      'Give it in the `define` option.',
      place,
    ),
  parameter: (name: string): Failure =>
    new Failure(
      'parameter',
      `reads \`${name}\`, which can differ each time this code runs`,
      `Write one slot for each variant, or ${USE_A_VARIABLE}. ${OR_IGNORE}`,
    ),
  writtenMeanwhile: (place: Place): Failure =>
    new Failure(
      'written-meanwhile',
      'may change a value that the style reads, between or during the runs of the call',
      `Move the call to a statement of its own at the top level of the file. ${OR_IGNORE}`,
      place,
    ),
  runTimeOnly: (what: string, place?: Place): Failure =>
    new Failure(
      'run-time-only',
      `depends on ${what}, whose result exists only at run time`,
      `Compute the value from constants, or ${USE_A_VARIABLE}.`,
      place,
    ),
  uninitialized: (name: string): Failure =>
    new Failure(
      'uninitialized',
      `reads \`${name}\` before it is initialized`,
      'Declare it earlier. In an import cycle, import it from the file that declares it.',
    ),
  exception: (description: string): Failure =>
    new Failure('exception', `throws ${description}`, `Fix the error. ${OR_IGNORE}`),
  syntax: (description: string, place: Place): Failure =>
    new Failure(
      'syntax',
      `has a syntax error: ${description}`,
      'Fix it. If the syntax needs a Babel plugin, name that plugin in `babelOptions`.',
      place,
    ),
  json: (description: string, place: Place): Failure =>
    new Failure(
      'json',
      `is not valid JSON: ${description}`,
      'Save it as UTF-8, with no comments or trailing commas. Bundlers read it the same way.',
      place,
    ),
  unresolved: (request: string, detail: string | undefined, place: Place): Failure =>
    new Failure(
      'unresolved',
      `imports '${request}', which can't be found${detail ? ` (${detail})` : ''}`,
      "Check the path, and that the package is installed. An alias must be in the bundler's `resolve` or in tsconfig.json.",
      place,
    ),
  noSuchExport: (name: string, request: string, place: Place): Failure =>
    new Failure(
      'no-such-export',
      `imports \`${name}\`, which '${request}' does not export`,
      'Check the spelling against the exports of that module.',
      place,
    ),
  foreignModule: (request: string, place: Place): Failure =>
    new Failure(
      'foreign-module',
      `imports '${request}', whose value another loader makes`,
      'Move the value to a JavaScript, TypeScript or JSON file, or give that file an evaluator in `evaluationRules`.',
      place,
    ),
  evaluatorFailed: (description: string, place: Place): Failure =>
    new Failure(
      'evaluator-failed',
      `could not be prepared: ${description}`,
      'Check `evaluationRules` and `babelOptions`. An evaluator returns [commonJsCode, imports].',
      place,
    ),
  timeout: (milliseconds: number, place?: Place): Failure =>
    new Failure(
      'timeout',
      `was still running after ${milliseconds} ms`,
      'Look for an endless loop. If the work is real, raise `evaluationTimeout`.',
      place,
    ),
  tooLarge: (limit: number, place: Place): Failure =>
    new Failure(
      'too-large',
      `is larger than the limit of ${limit / 2 ** 20} MiB for one source file`,
      'Move the styles, and the values that they need, to a smaller file.',
      place,
    ),
  tooDeep: (limit: number, place?: Place): Failure =>
    new Failure(
      'too-deep',
      `is nested more than ${limit} levels deep, or contains itself`,
      'Flatten it, and remove any reference from an object to one that holds it.',
      place,
    ),
};

/** Errors from the evaluated program belong to another realm, so `instanceof Error` does not hold for them. */
export function describeError(error: unknown): string {
  const { name, message } = Object(error) as Partial<Error>;
  return typeof message === 'string' ? `${name}: ${message}` : String(error);
}
