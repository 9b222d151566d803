import type { Node } from '@babel/types';
import type { Miss } from '../../evaluators/index.js';
import { describeProblem, type Rule, type StylePath } from '../compiler/index.js';
import { diagnostic, type Diagnostic } from '../diagnostics/index.js';
import { placeOf, type Parsed } from '../modules/index.js';
import { hasRelativeUrl, MARK, requestFor, unmarked, type Assets } from './assets.js';
import { CARRIED, unpack, type Definition } from './carried-rules.js';
import { ImportError, rulesOfImport, type FindSheet } from './css-imports.js';
import type { Data } from './edit.js';
import type { Imports } from './imports.js';
import type { CallContext, Compiled, Extraction, StyleCall } from './kind.js';
import { locate } from './locate.js';
import type { Project } from './project.js';
import { undefinedDeclarations } from './reports.js';
import { mayHaveUrls } from './urls.js';

const OBJECT_AS_TEXT = '[object Object]';
const NEEDS_A_LOOK = /[\uFFFD\uFDD3]|\[object Object\]/;

/** What the calls of one file share. */
export interface FileState {
  file: Parsed;
  project: Project;
  extract: Extraction;
  isCompact: boolean;
  isProduction: boolean;
  imports: Imports;
  assets: Assets;
  misses: Miss[];
  findSheet: FindSheet;
}

export interface CompiledCall extends Compiled {
  call: StyleCall;
  /** The values of its inputs. */
  values: unknown[];
  /** Where they have a relative `url()`. */
  relativeUrls: StylePath[];
  /** Where the rule with this path was written. */
  locate(path: StylePath): Node;
  locateInArgument(path: StylePath): Node;
  /** The name by which its hook announces its first call. */
  hook?: string;
}

export function compileCall(
  call: StyleCall,
  values: unknown[],
  state: FileState,
  diagnostics: Diagnostic[],
): CompiledCall | undefined {
  const { file, project, imports, assets } = state;
  const [input] = call.kind.inputs(call);
  const relativeUrls: StylePath[] = [];
  const carried: Rule[] = [];

  function failOutsideUrl(path: StylePath): void {
    const summary = "An imported file's URL is known only to the bundler, and can stand only inside url().";
    const hint = 'Write `url(${file})`, with nothing before the file.';
    context.fail(context.locate(path), 'asset-outside-url', summary, hint);
  }

  function unpacked(text: string, path: StylePath): string {
    if (!text.includes(CARRIED)) return text;
    const result = unpack(text, carried, definition => normalize(definition, path) as Definition);
    if (result.includes(CARRIED)) {
      const summary = 'The result of keyframes() or makeVar() has been cut apart here.';
      context.fail(context.locate(path), 'bad-value', summary, 'Use it whole.');
    }
    return result;
  }

  function normalize(value: unknown, path: StylePath): unknown {
    if (typeof value === 'string') {
      if (value.includes(OBJECT_AS_TEXT)) {
        const summary = `An object has become the text \`${OBJECT_AS_TEXT}\` in this value.`;
        const hint = 'Use one of its properties. For the frames of an animation, use keyframes().';
        context.warn(context.locate(path), 'object-in-value', summary, hint);
      }
      if (value.includes('\uFFFD')) {
        const summary = 'This value has a character that could not be decoded.';
        context.warn(context.locate(path), 'undecodable', summary, 'Save the file that it comes from as UTF-8.');
      }
      const text = assets.normalize(unpacked(value, path));
      if (!assets.isEmpty && hasRelativeUrl(value)) relativeUrls.push(path);
      return text ?? failOutsideUrl(path);
    }
    if (typeof value !== 'object' || value === null) return value;
    // The value is the evaluator's own copy, so it can be changed in place.
    const holder = value as Record<string, unknown>;
    let hasMarkedKey = false;
    for (const key in holder) {
      if (key.includes('\uFDD0')) failOutsideUrl([...path, key]);
      hasMarkedKey ||= key.includes('\uFDD1') || key.includes(CARRIED);
      const item = holder[key];
      if (
        typeof item === 'string'
          ? mayHaveUrls(item) || NEEDS_A_LOOK.test(item) || MARK.test(item)
          : typeof item === 'object'
      ) {
        holder[key] = normalize(item, [...path, unpacked(unmarked(key), path)]);
      }
    }
    return hasMarkedKey
      ? Object.fromEntries(Object.entries(holder).map(([key, item]) => [unpacked(unmarked(key), path), item]))
      : value;
  }

  const reporter =
    (severity: Diagnostic['severity']): CallContext['fail'] =>
    (node, code, summary, hint) =>
      void diagnostics.push(diagnostic(severity, { code, place: placeOf(file, node), summary, hint }));

  const context: CallContext = {
    file,
    extract: state.extract,
    isCompact: state.isCompact,
    runtime: (name, exported) => imports.fromRuntime(name, exported),
    salt: project.salt,
    naming: project.naming,
    cache: project.declarations.usual,
    caches: project.declarations,
    carried,
    isProduction: state.isProduction,
    helper: name => imports.helper(call, name),
    normalize: <T>(value: T) => normalize(value, []) as T,
    imported(params, around, node) {
      try {
        return rulesOfImport(params, around, file.file, state.findSheet);
      } catch (error) {
        if (!(error instanceof ImportError)) throw error;
        // Where rules stay in the JavaScript, the browser follows the import from the page, as it would without burin.
        return void (state.extract && context.fail(node, 'bad-import', error.message, error.hint));
      }
    },
    withAssets: data => ({
      data: assets.isEmpty
        ? (data as Data)
        : imports.withAssets(
            data,
            css => assets.settle(css),
            url => requestFor(url, file.file, project.root),
          ),
    }),
    locate: path => (input ? locate(input.node, path, file.ast.program) : call.node),
    fail: reporter('error'),
    warn: reporter('warning'),
    report(problem) {
      const { message, hint, fatal } = describeProblem(problem);
      context[fatal ? 'fail' : 'warn'](context.locate(problem.path), problem.code, message, hint);
    },
  };

  diagnostics.push(...undefinedDeclarations(values[0], state.misses, file, context.locate));
  const compiled = call.kind.compile(call, values, context);
  return (
    compiled && { locate: context.locate, ...compiled, locateInArgument: context.locate, call, values, relativeUrls }
  );
}
