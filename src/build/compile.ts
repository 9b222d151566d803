import type { File } from '@babel/types';
import { Failure, isInstalled, type Evaluation, type Parsed, type Resolver } from '../../evaluators/index.js';
import { isError, type Diagnostic } from '../diagnostics/index.js';
import type { CompiledCall } from '../transform/compile-call.js';
import type { Edit } from '../transform/edit.js';
import { mayHaveCalls } from '../transform/find-calls.js';
import { isCommonJs } from '../transform/imports.js';
import type { Extraction } from '../transform/kind.js';
import { applyEdits } from '../transform/print.js';
import type { Project } from '../transform/project.js';
import { unreadableFile } from '../transform/reports.js';
import { precompiledSources } from '../transform/sources.js';
import { transform, transformPrecompiled, type Job, type Transformed } from '../transform/transform.js';
import { findAssets, type Extracted } from './asset-urls.js';
import { stylesOf, type IncomingMap } from './module-styles.js';
import { sourceMapOf, type SourceMap } from './source-map.js';

export interface Input {
  file: string;
  text: string;
  map?: IncomingMap;
  /** The text's syntax tree, if the host has it. */
  ast?: File;
  /** An earlier step has dealt with the file's own calls, so only precompiled ones are looked for. */
  isCompiled?: boolean;
}

/** What a host's tool does with the output. */
export interface Target {
  extract: Extraction;
  /** Which source maps are wanted. */
  maps?: { code?: boolean; css?: boolean };
  /** The host applies the edits to its own tree, and needs no text. */
  editsTree?: boolean;
  /** No bundler follows, which would report the import of a file that is not there. */
  checksAssets?: boolean;
  /** An imported image is an object with the URL in `src`, as in Next.js. */
  hasImageObjects?: boolean;
}

/** All that a result rests on, beside the file's own text. It is complete for a failed file too. */
export interface Watch {
  files: Set<string>;
  /** Paths whose creation would change the result. */
  missing: Set<string>;
  definitions: Set<string>;
  /** The shell's variables, with their values. */
  variables: Map<string, string | undefined>;
}

export interface Result extends Extracted {
  /** The input's own text if nothing was compiled. */
  code: string;
  map?: SourceMap;
  edits: Edit[];
  calls: CompiledCall[];
  isCommonJs?: boolean;
  diagnostics: Diagnostic[];
  watch: Watch;
  evaluation?: Evaluation;
}

export const hasOwnCalls = ({ file, text, isCompiled }: Input, project: Project): boolean =>
  !isCompiled && mayHaveCalls(file, text, project.sources);

export const hasPrecompiledCalls = (text: string, { extract }: Target): boolean =>
  extract === true && precompiledSources.mayHaveCalls(text);

function attempt(step: typeof transform, source: Input, job: Job): Transformed {
  try {
    return step(source, job);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { edits: [], calls: [], diagnostics: [unreadableFile(error)] };
  }
}

/** The whole way from a file to its output. It changes nothing but `input.ast`, so it can be run again. */
export function compile(input: Input, target: Target, project: Project, resolve: Resolver): Result {
  const { extract, maps = {} } = target;
  const watch: Watch = { files: new Set(), missing: new Set(), definitions: new Set(), variables: new Map() };
  const result: Result = { code: input.text, edits: [], calls: [], styles: [], assets: {}, diagnostics: [], watch };
  const job: Job = {
    project,
    extract,
    resolver(...request) {
      const resolution = resolve(...request);
      for (const file of resolution.dependencies ?? []) watch.files.add(file);
      for (const file of resolution.missing ?? []) watch.missing.add(file);
      return resolution;
    },
    exists(file) {
      const isThere = project.engine.files.read(file) !== undefined;
      watch[isThere ? 'files' : 'missing'].add(file);
      return isThere;
    },
  };

  function take(source: Input, { edits, calls, diagnostics }: Transformed, salt: string): void {
    const parsed = source as Parsed;
    if (edits.length > 0 && (extract === true || target.checksAssets)) {
      diagnostics = [...diagnostics, ...findAssets(parsed, calls, job, result.assets)];
    }
    // Users can't mend a package, and its calls work at run time too.
    const isForgiven = isInstalled(source.file) && diagnostics.some(isError);
    result.diagnostics.push(
      ...diagnostics.map((item): Diagnostic => (isForgiven ? { ...item, severity: 'warning' } : item)),
    );
    if (edits.length === 0 || diagnostics.some(isError)) return;

    result.edits.push(...edits);
    result.calls.push(...calls);
    result.isCommonJs = isCommonJs(parsed);
    if (extract === true) result.styles.push(stylesOf(source, calls, salt, !!maps.css));
    if (target.editsTree) return;
    const output = applyEdits(parsed, edits, target.hasImageObjects);
    result.code = output.toString();
    if (maps.code) result.map = sourceMapOf(output, source.file, source.map);
  }

  if (hasOwnCalls(input, project)) {
    const own = attempt(transform, input, job);
    const evaluation = (result.evaluation = own.evaluation);
    for (const file of evaluation?.dependencies ?? []) watch.files.add(file);
    for (const file of evaluation?.missing ?? []) watch.missing.add(file);
    if (evaluation) [watch.definitions, watch.variables] = [evaluation.definitionsRead, evaluation.variablesRead];
    take(input, own, project.salt);
  }
  if (hasPrecompiledCalls(result.code, target) && !result.diagnostics.some(isError)) {
    const source =
      result.code === input.text ? input : { file: input.file, text: result.code, map: result.map ?? input.map };
    take(source, attempt(transformPrecompiled, source, job), '');
  }
  for (const { file } of Object.values(result.assets)) job.exists(file);
  return result;
}
