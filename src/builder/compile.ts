import type { Evaluation, InputTracker } from '../../evaluators/index.js';
import { Failure, isError, type Diagnostic } from '../diagnostics/index.js';
import { isInstalled, treeOf, type Resolver, type Script } from '../modules/index.js';
import { aliasCandidates } from '../transform/alias-candidates.js';
import { findAliases } from '../transform/aliases.js';
import type { CompiledCall } from '../transform/compile-call.js';
import type { Edit } from '../transform/edit.js';
import { isRuntimeFile } from '../transform/find-calls.js';
import { isCommonJs } from '../transform/imports.js';
import type { Extraction } from '../transform/kind.js';
import { splicesFor } from '../transform/print.js';
import type { Project } from '../transform/project.js';
import { stackOverflow, unreadableFile } from '../transform/reports.js';
import type { RuntimeCall } from '../transform/run-time.js';
import { saltIn } from '../transform/salt.js';
import { precompiledSources } from '../transform/sources.js';
import { transform, transformPrecompiled, type Job, type Transformed } from '../transform/transform.js';
import { findAssets, type Extracted } from './asset-urls.js';
import { griffelContexts, isContextsModule } from './griffel-contexts.js';
import { findSheet } from './imported-sheets.js';
import { stylesOf, type IncomingMap } from './module-styles.js';
import { needsEdits, runtimeEdits } from './runtime-edits.js';
import { isRendererContext, runtimeUseOf, withMarkedRenderer } from './runtime-use.js';
import { spliced, type SourceMap } from './source-map.js';
import { emptyWatch, watchResolution } from './watch.js';

/** A host that has the syntax tree gives it as `ast`. */
export interface Input extends Script {
  map?: IncomingMap;
  /** An earlier step has dealt with the file's own calls, so only precompiled ones are looked for. */
  isCompiled?: boolean;
  /** A loader or plugin that runs after burin changes a value in the file, so its calls can't be compiled. */
  isChangedLater?: boolean;
}

/** What a host's tool does with the output. */
export interface OutputOptions {
  extract: Extraction;
  /** Only for a production build that extracts. Its code may have marks, which `Production` fills in. */
  production?: { isCompact?: boolean };
  /** The cascade layer for the rules that are inserted at run time. */
  layer?: string;
  /** Class strings may reach the browser from code that ran only on the server. */
  hasServerComponents?: boolean;
  /** Which source maps are wanted. */
  maps?: { code?: boolean; css?: boolean };
  /** The host applies the edits to its own tree, and needs no text. */
  editsTree?: boolean;
  /** No import is shared with other files, so that the evaluation shows all that the file's styles need. */
  runsAfresh?: boolean;
  /** The tool keeps a result for as long as the file's own text stays the same, and takes no list of other inputs. */
  isCachedByText?: boolean;
  /** No bundler follows, which would report the import of a file that is not there. */
  checksAssets?: boolean;
  /** For a dev server, which has no tree shaking: a hook of global rules tells `__burinHook` when it is called. */
  announcesHooks?: boolean;
  /** With `extract: 'templates'`, the host takes the rules of the templates. */
  takesTemplates?: boolean;
  /** An imported image is an object with the URL in `src`, as in Next.js. */
  hasImageObjects?: boolean;
}

/** All that a result depends on, beside the file's own text. It is complete for a failed file too. */
export interface Watch {
  files: Set<string>;
  /** Paths whose creation would change the result. */
  missing: Set<string>;
  /** The symbolic links that imports went through. */
  links?: Set<string>;
  definitions: Set<string>;
  /** The shell's variables, with their values. */
  variables: Map<string, string | undefined>;
  /** It depends on more, such as the clock. */
  isUnrepeatable?: boolean;
}

/** What a host needs of a file. It has no syntax tree in it, so it can come from the cache. */
export interface Output extends Extracted {
  /** The input's own text if nothing was compiled. */
  code: string;
  map?: SourceMap;
  /** How many calls were compiled, and how many stay for run time. */
  counts: { compiled: number; runtimeCalls: number };
  isCommonJs?: boolean;
  diagnostics: Diagnostic[];
  watch: Watch;
}

export interface Result extends Output {
  edits: Edit[];
  calls: CompiledCall[];
  runtimeCalls: RuntimeCall[];
  evaluation?: Evaluation;
}

export const hasPrecompiledCalls = (text: string, { extract }: OutputOptions): boolean =>
  extract === true && precompiledSources.mayHaveCalls(text);

const isTemplate = ({ call }: CompiledCall): boolean =>
  call.node.type === 'TaggedTemplateExpression' && call.kind.name !== 'keyframes';

const nothing = (): Transformed => ({ edits: [], calls: [], runtimeCalls: [], renderers: [], diagnostics: [] });

/** A package that can't be parsed is left as it is, since users can't fix it. */
function attempt(file: string, step: () => Transformed): Transformed {
  try {
    return step();
  } catch (error) {
    const reason = error instanceof Failure ? unreadableFile(error) : stackOverflow(error, file);
    if (!reason) throw error;
    const severity = isInstalled(file) ? 'warning' : 'error';
    return { ...nothing(), diagnostics: [{ ...reason, severity }] };
  }
}

/** The whole way from a file to its output. It changes nothing but the input's trees, so it can be run again. */
export function compile(
  input: Input,
  outputOptions: OutputOptions,
  project: Project,
  resolve: Resolver,
  tracker?: InputTracker,
): Result {
  const { extract, maps = {} } = outputOptions;
  const isCompact = !!outputOptions.production?.isCompact;
  const watch = emptyWatch();
  const result: Result = {
    code: input.text,
    edits: [],
    calls: [],
    runtimeCalls: [],
    counts: { compiled: 0, runtimeCalls: 0 },
    styles: [],
    assets: {},
    diagnostics: [],
    watch,
  };
  const job: Job = {
    project,
    tracker,
    extract,
    isCompact,
    isProduction: !!outputOptions.production,
    announcesHooks: outputOptions.announcesHooks,
    isCachedByText: outputOptions.isCachedByText,
    isChangedLater: input.isChangedLater,
    resolver(...request) {
      const resolution = resolve(...request);
      watchResolution(watch, resolution);
      return resolution;
    },
    exists(file) {
      const isThere = project.engine.files.read(file) !== undefined;
      watch[isThere ? 'files' : 'missing'].add(file);
      return isThere;
    },
    findSheet: (request, importer) =>
      outputOptions.isCachedByText ? undefined : findSheet(request, importer, job, watch),
    checkAssets: (file, call) =>
      extract === true || outputOptions.checksAssets || outputOptions.takesTemplates
        ? findAssets(file, call, job, result.assets)
        : [],
    onEvaluation(evaluation) {
      result.evaluation = evaluation;
      if (evaluation.unrepeatable.size > 0) watch.isUnrepeatable = true;
      for (const file of evaluation.dependencies) watch.files.add(file);
      for (const file of evaluation.missing) watch.missing.add(file);
      for (const name of evaluation.definitionsRead) watch.definitions.add(name);
      for (const [name, value] of evaluation.variablesRead) watch.variables.set(name, value);
    },
  };

  function take(source: Input, transformed: Transformed, salt: string): void {
    const { edits, calls, runtimeCalls, renderers, diagnostics } = transformed;
    const parsed = transformed.parsed!;
    result.diagnostics.push(...diagnostics);
    if (diagnostics.some(isError)) return;
    result.runtimeCalls.push(...runtimeCalls);
    result.edits.push(...edits);
    result.calls.push(...calls);
    result.counts = { compiled: result.calls.length, runtimeCalls: result.runtimeCalls.length };
    if (calls.length + runtimeCalls.length + renderers.length === 0) return;
    result.isCommonJs = isCommonJs(parsed);
    if (extract === true)
      result.styles.push({ ...stylesOf(source, transformed, salt, !!maps.css), ...(isCompact && { isMarked: true }) });
    else if (outputOptions.takesTemplates && calls.some(isTemplate)) {
      const templates = { ...nothing(), calls: calls.filter(isTemplate) };
      result.styles.push(stylesOf(source, templates, salt, false));
    }
    if (outputOptions.editsTree || edits.length === 0) return;
    const { text, map } = spliced(source, splicesFor(parsed, edits, outputOptions.hasImageObjects), maps.code);
    result.code = text;
    if (map) result.map = map;
  }

  if (isContextsModule(input) && !outputOptions.editsTree) {
    return {
      ...result,
      code: griffelContexts(input.file, job.resolver, project.root, project.engine.files) ?? input.text,
    };
  }
  if (isRendererContext(input, outputOptions)) {
    const { text, map } = spliced(input, withMarkedRenderer(input), maps.code);
    return { ...result, code: text, map };
  }
  const use = runtimeUseOf(input, outputOptions);
  if (use) result.styles.push({ file: input.file, salt: project.salt, calls: [], ...use });
  if (needsEdits(input, outputOptions)) {
    const { text, map } = spliced(input, runtimeEdits(input, outputOptions), maps.code);
    return { ...result, code: text, map };
  }
  if (!input.isCompiled && !isRuntimeFile(input.file)) {
    const transformed = attempt(input.file, () => {
      const mayHaveCalls = project.sources.mayHaveCalls(input.text);
      if (mayHaveCalls && outputOptions.editsTree) treeOf(input, project.engine.modules.parse);
      const candidates = aliasCandidates(input, project);
      const aliases = findAliases(input, candidates, job, result.diagnostics);
      return aliases.size > 0 || mayHaveCalls ? transform(input, job, aliases) : nothing();
    });
    take(input, transformed, project.salt);
  }
  if (
    hasPrecompiledCalls(result.code, outputOptions) &&
    !isRuntimeFile(input.file) &&
    !result.diagnostics.some(isError)
  ) {
    const source =
      result.code === input.text ? input : { file: input.file, text: result.code, map: result.map ?? input.map };
    const transformed = attempt(input.file, () => transformPrecompiled(source, job));
    // Code with no salt has been given the project's, except for a call that stays as it is.
    take(source, transformed, saltIn(source.text) || (transformed.runtimeCalls.length > 0 ? '' : project.salt));
  }
  const manifest = result.calls.some(({ call }) => call.kind.isNamedByPackage) && project.naming.packageOf(input.file);
  if (manifest) watch.files.add(manifest.file);
  // A template's class depends on its place in the file on disk.
  const written = result.calls.some(isTemplate) ? project.naming.written(input.file) : undefined;
  if (written && written.text !== input.text) watch.files.add(input.file);
  for (const { file } of Object.values(result.assets)) job.exists(file);
  return result;
}
