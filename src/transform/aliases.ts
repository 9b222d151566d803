import { diagnostic, Failure, type Diagnostic } from '../diagnostics/index.js';
import * as modules from '../modules/index.js';
import type { Candidate } from './alias-candidates.js';
import type { Aliases, Origin } from './find-calls.js';
import { precompiledSources } from './sources.js';
import type { Job } from './transform.js';

/** A style function, and the module that imports it from its package. */
type Traced = Origin & { importer: string };

/** The names of a module that only stand for its imports. With a condition among them, its tree is kept too. */
interface Forwards {
  names: Map<string, modules.ImportedName>;
  parsed?: modules.Parsed;
}

/** Follows a file's imports through re-exports, and gives those that end at a style function. */
export function findAliases(
  script: modules.Script,
  candidates: Candidate[],
  job: Pick<Job, 'project' | 'resolver' | 'extract' | 'exists' | 'onEvaluation'>,
  diagnostics: Diagnostic[],
): Aliases {
  const { file } = script;
  const { engine, sources } = job.project;
  const { index } = engine.modules;
  const access = modules.accessThrough(job.resolver, engine.files, job.exists);

  function forwardsOf(module: modules.IndexedModule): Forwards {
    return module.source.derive('forwards', () => {
      try {
        const { program } = modules.treeWith(index.scriptOf(module), [], engine.modules.parsePrepared);
        if (![...modules.importedNames(program).values()].some(value => 'test' in value))
          return { names: modules.importedNames(program) };
        const parsed = engine.modules.prepare(module.file, module.source.text);
        return { names: modules.importedNames(parsed.ast.program), parsed };
      } catch (error) {
        // The bundler will say so.
        if (error instanceof Failure) return { names: new Map() };
        throw error;
      }
    });
  }

  function follows(request: string, name: string, importer: string): boolean {
    if (sources.has(request)) return false;
    // A package is searched only for the functions' own names.
    if (sources.mentionsFunction(name) || precompiledSources.exportNames.includes(name)) return true;
    return !modules.isInstalled(access.resolve(request, importer).file || '');
  }

  function follow(
    request: string,
    name: string | undefined,
    importer: string,
    seen = new Set<string>(),
  ): Traced | undefined {
    for (const found of index.traceExport(request, name, importer, access, follows, seen)) {
      const traced =
        'local' in found ? followLocal(found, forwardsOf(found).names.get(found.local), seen) : originOf(found);
      if (traced) return traced;
    }
    return undefined;
  }

  function originOf({
    request,
    name = '',
    importer,
  }: {
    request: string;
    name?: string;
    importer: string;
  }): Traced | undefined {
    const kind = sources.has(request) && (sources.kindOf(request, name) ?? precompiledSources.kindOf(request, name));
    return kind ? { kind, source: request, importer } : undefined;
  }

  function followLocal(
    module: modules.IndexedModule,
    value: modules.ImportedName | undefined,
    seen: Set<string>,
  ): Traced | undefined {
    if (!value) return undefined;
    if ('request' in value) return value.isVariable ? undefined : follow(value.request, value.name, module.file, seen);
    const choices = value.choices.map(choice => followLocal(module, choice, new Set(seen)));
    const either = choices[0] ?? choices[1];
    if (!either) return undefined;
    const evaluation = engine.evaluate(forwardsOf(module).parsed!, [value.test], new Map(), job.resolver);
    job.onEvaluation(evaluation);
    const isKnown = evaluation.errors.length + evaluation.warnings.length === 0;
    return isKnown ? choices[evaluation.values[0] ? 0 : 1] : { ...either, isUncertain: true };
  }

  /** Whether this file gets the same copy of a package as `other` does, also once it is published. */
  function canImport(source: string, other: string): boolean {
    if (job.resolver(source, file, 'import').file !== job.resolver(source, other, 'import').file) return false;
    const [ours, theirs] = [file, other].map(from => engine.files.manifestOf(from));
    if (job.extract === true || !ours?.version || ours.private || ours.file === theirs?.file) return true;
    return Object.keys({ ...ours.dependencies, ...ours.peerDependencies }).some(name =>
      `${source}/`.startsWith(`${name}/`),
    );
  }

  const aliases: Aliases = new Map();
  const traced = modules.together(candidates, ({ request, name }) => follow(request, name, file));
  for (const [at, { request, name, node }] of candidates.entries()) {
    const found = traced[at];
    if (!found) continue;
    const { importer, ...origin } = found;
    const hasHelpers = (): boolean => ['__styles', '__resetStyles'].every(name => follow(request, name, file));
    const source = canImport(origin.source, importer) ? origin.source : hasHelpers() && request;
    if (source) aliases.set(`${request}#${name}`, { ...origin, source, isIndirect: true });
    else {
      diagnostics.push(
        diagnostic('warning', {
          code: 'unreachable-helpers',
          place: modules.placeOf(script, node),
          summary: `\`${name}\` comes from a copy of ${origin.source} that this file can't import, so its calls are left for run time, where they may outrank extracted rules.`,
          hint: `Add ${origin.source} to this package's dependencies, or make '${request}' export __styles, __css, __resetStyles and __resetCSS too.`,
        }),
      );
    }
  }
  return aliases;
}
