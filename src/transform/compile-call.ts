import type { Node } from '@babel/types';
import type { Miss } from '../../evaluators/index.js';
import { describeProblem, type StylePath } from '../compiler/index.js';
import { diagnostic, type Diagnostic } from '../diagnostics/index.js';
import { placeOf, type Parsed } from '../modules/index.js';
import { hasRelativeUrl, MARK, requestFor, unmarked, type Assets } from './assets.js';
import { ImportError, rulesOfImport, type FindSheet } from './css-imports.js';
import type { Data } from './edit.js';
import type { Imports } from './imports.js';
import type { CallContext, Compiled, Extraction, StyleCall } from './kind.js';
import { locate } from './locate.js';
import type { Project } from './project.js';
import { undefinedDeclarations } from './reports.js';
import { mayHaveUrls } from './urls.js';

/** What the calls of one file share. */
export interface FileState {
  file: Parsed;
  project: Project;
  extract: Extraction;
  isCompact: boolean;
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
  locate(path: StylePath): Node;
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

  function failOutsideUrl(path: StylePath): void {
    const summary = "An imported file's URL is known only to the bundler, and can stand only inside url().";
    const hint = 'Write `url(${file})`, with nothing before the file.';
    context.fail(context.locate(path), 'asset-outside-url', summary, hint);
  }

  function normalize(value: unknown, path: StylePath): unknown {
    if (typeof value === 'string') {
      if (value.includes('\uFFFD')) {
        const summary = 'This value has a character that could not be decoded.';
        context.warn(context.locate(path), 'undecodable', summary, 'Save the file that it comes from as UTF-8.');
      }
      const text = assets.normalize(value);
      if (!assets.isEmpty && hasRelativeUrl(value)) relativeUrls.push(path);
      return text ?? failOutsideUrl(path);
    }
    if (typeof value !== 'object' || value === null) return value;
    // The value is the evaluator's own copy, so it can be changed in place.
    const holder = value as Record<string, unknown>;
    let hasMarkedKey = false;
    for (const key in holder) {
      if (key.includes('\uFDD0')) failOutsideUrl([...path, key]);
      hasMarkedKey ||= key.includes('\uFDD1');
      const item = holder[key];
      if (
        typeof item === 'string'
          ? mayHaveUrls(item) || item.includes('\uFFFD') || MARK.test(item)
          : typeof item === 'object'
      ) {
        holder[key] = normalize(item, [...path, unmarked(key)]);
      }
    }
    return hasMarkedKey
      ? Object.fromEntries(Object.entries(holder).map(([key, item]) => [unmarked(key), item]))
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
    cache: project.declarations,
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
  return compiled && { locate: context.locate, ...compiled, call, values, relativeUrls };
}
