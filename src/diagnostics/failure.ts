import type { Place } from './place.js';

/**
 * Why a value can't be known, or can't be trusted. It is thrown through the evaluated program, which is why it is
 * plain data and no `Error`: the program can't mistake it for one of its own, and no stack is captured.
 */
export class Failure {
  constructor(
    readonly code: FailureCode,
    /** Continues a sentence whose subject is the place: "reads `window`, ...". */
    readonly reason: string,
    readonly hint: string,
    public place?: Place,
  ) {}

  at(place: Place): this {
    this.place = place;
    return this;
  }
}

const USE_A_VARIABLE = 'set a custom property at run time and read it with var()';
const OR_IGNORE = 'If the call is meant for run time, put `// burin-ignore` before it.';

const MESSAGES = {
  'browser-global': {
    reason: (name: string) => `reads \`${name}\`, which exists only in a browser`,
    hint: `Use a CSS value such as 50vw, or ${USE_A_VARIABLE}.`,
  },
  'unknown-global': {
    reason: (name: string) => `reads \`${name}\`, which is not defined at build time`,
    hint: 'Import it, or give its value in the `define` option.',
  },
  'global-test': {
    reason: (name: string, isThere?: boolean) =>
      `tests for \`${name}\`, which is ${isThere ? 'present' : 'absent'} at build time; that answer is baked into the CSS`,
    hint: `Use a media query, give it in the \`define\` option, or ${USE_A_VARIABLE}.`,
  },
  unrepeatable: {
    reason: (what: string) => `uses \`${what}\`, so the CSS holds whatever it gave during this build`,
    hint: `Write a fixed value, or ${USE_A_VARIABLE}.`,
  },
  'hidden-definition': {
    reason: (name: string) => `reads \`process.env.${name}\`, and the bundler's definitions can't be seen from here`,
    hint: 'Give it in the `define` option.',
  },
  'computed-definition': {
    reason: (name: string) => `reads \`${name}\`, which the bundler computes for each module`,
    hint: 'Give it in the `define` option.',
  },
  parameter: {
    reason: (name: string) => `reads \`${name}\`, which can differ each time this code runs`,
    hint: `Write one slot for each variant, or ${USE_A_VARIABLE}. ${OR_IGNORE}`,
  },
  'written-meanwhile': {
    reason: () => 'may change a value that the style reads, between or during the runs of the call',
    hint: `Move the call to a statement of its own at the top level of the file. ${OR_IGNORE}`,
  },
  'run-time-only': {
    reason: (what: string) => `depends on ${what}, whose result exists only at run time`,
    hint: `Compute the value from constants, or ${USE_A_VARIABLE}.`,
  },
  'asset-outside-url': {
    reason: (file: string) => `looks at the text of the URL of ${file}, which only the bundler knows`,
    hint: `Write \`url(\${file})\` with the URL as it is, or ${USE_A_VARIABLE}.`,
  },
  uninitialized: {
    reason: (name: string) => `reads \`${name}\` before it is initialized`,
    hint: 'Declare it earlier. In an import cycle, import it from the file that declares it.',
  },
  exception: {
    reason: (description: string) => `throws ${description}`,
    hint: `Fix the error. ${OR_IGNORE}`,
  },
  syntax: {
    reason: (description: string) => `has a syntax error: ${description}`,
    hint: 'Fix it. If the syntax needs a Babel plugin, name that plugin in `babelOptions`.',
  },
  json: {
    reason: (description: string) => `is not valid JSON: ${description}`,
    hint: 'Save it as UTF-8, with no comments or trailing commas. Bundlers read it the same way.',
  },
  tsconfig: {
    reason: (problem: string) => `has a class whose meaning depends on a broken config (${problem})`,
    hint: 'Fix that file. `tsc --showConfig` reads it the same way.',
  },
  unresolved: {
    reason: (request: string, detail: string | undefined) =>
      `imports '${request}', which can't be found${detail ? ` (${detail})` : ''}`,
    hint: "Check the path, and that the package is installed. An alias must be in the bundler's `resolve` or in tsconfig.json.",
  },
  'no-such-export': {
    reason: (name: string, request: string) => `imports \`${name}\`, which '${request}' does not export`,
    hint: 'Check the spelling against the exports of that module.',
  },
  'foreign-module': {
    reason: (request: string) => `imports '${request}', whose value another loader makes`,
    hint: 'Move the value to a JavaScript, TypeScript or JSON file, or give that file an evaluator in `evaluationRules`.',
  },
  'rewritten-module': {
    reason: (request: string, rewriter: string) => `imports '${request}', which ${rewriter} may change`,
    hint: 'Exclude the file from that rule or plugin, or give it an evaluator of your own in `evaluationRules`.',
  },
  'changed-later': {
    reason: () => 'is in a file whose styles a loader or plugin changes after burin has run',
    hint: 'Make that loader or plugin run before burin, or move the value to another file.',
  },
  'evaluator-failed': {
    reason: (description: string) => `could not be prepared: ${description}`,
    hint: 'Check `evaluationRules` and `babelOptions`. An evaluator returns [commonJsCode, imports].',
  },
  timeout: {
    reason: (milliseconds: number) => `was still running after ${milliseconds} ms of CPU time`,
    hint: 'Look for an endless loop. If the work is real, raise `evaluationTimeout`.',
  },
  'out-of-memory': {
    reason: () => 'kept allocating memory, and was stopped before the build ran out',
    hint: 'Look for a loop that fills a list without end.',
  },
  'too-many-values': {
    reason: (limit: number) => `has more than ${limit.toLocaleString('en')} values, or text of that size`,
    hint: 'Look for an object or a string that is doubled again and again.',
  },
  'too-large': {
    reason: (limit: number) => `is larger than the limit of ${limit / 2 ** 20} MiB for one source file`,
    hint: 'Move the styles, and the values that they need, to a smaller file.',
  },
  'too-deep': {
    reason: (limit: number) => `is nested more than ${limit} levels deep, or contains itself`,
    hint: 'Flatten it, and remove any reference from an object to one that holds it.',
  },
};

export type FailureCode = keyof typeof MESSAGES;

export function failed<Code extends FailureCode>(
  code: Code,
  ...details: Parameters<(typeof MESSAGES)[Code]['reason']>
): Failure {
  const { reason, hint } = MESSAGES[code];
  return new Failure(code, (reason as (...details: unknown[]) => string)(...details), hint);
}

export const analysisOverdue = (milliseconds: number): Failure =>
  new Failure(
    'timeout',
    `needs so much code that it was still being analysed after ${milliseconds} ms of CPU time`,
    'Import only the functions that the style uses, move it to a file of its own, or raise `evaluationTimeout`.',
  );

/** Errors from the evaluated program belong to another realm, so `instanceof Error` does not hold for them. */
export function describeError(error: unknown): string {
  const { name, message } = Object(error) as Partial<Error>;
  return typeof message === 'string' ? `${name}: ${message}` : String(error);
}
