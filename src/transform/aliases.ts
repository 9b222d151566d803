import { diagnostic, Failure, type Diagnostic } from '../diagnostics/index.js';
import { isInstalled, type Source } from '../modules/index.js';
import type { Candidate } from './alias-candidates.js';
import type { Aliases, Origin } from './find-calls.js';
import { forwardsOf, type Forward, type Forwards } from './forwards.js';
import { anyOf, precompiledSources } from './sources.js';
import type { Job, SourceFile } from './transform.js';

/** A style function, and the module that imports it from its package. */
type Traced = Origin & { importer: string };

/** Spares most modules the parser: they declare the name as a function of their own, or pass on nothing by that name. */
function mayForward({ text }: Source, name: string): boolean {
  if (!text.includes(name)) return /\bexport\s*\*/.test(text);
  const word = anyOf([name]);
  const own = `\\b(function|class)\\s+${word}(?![\\w$])|\\bconst\\s+${word}\\s*=\\s*(async\\b|function\\b|(\\([^()]*\\)|\\w+)\\s*=>)`;
  return /\bfrom\s*['"]/.test(text) && !new RegExp(own).test(text);
}

/** Follows a file's imports through re-exports, and gives those that end at a style function. */
export function findAliases(
  { file, text }: SourceFile,
  candidates: Candidate[],
  job: Job,
  diagnostics: Diagnostic[],
): Aliases {
  const { engine, sources } = job.project;

  function read(target: string, name: string): Forwards | undefined {
    const source = /\.[cm]?[jt]sx?$/.test(target) && job.exists(target) && engine.files.read(target);
    if (!source || !source.derive(`may forward ${name}`, () => mayForward(source, name))) return undefined;
    return source.derive('forwards', () => {
      try {
        return forwardsOf(engine.modules.prepare(target, source.text));
      } catch (error) {
        // The bundler will say so.
        if (error instanceof Failure) return undefined;
        throw error;
      }
    });
  }

  function follow(
    forward: Forward | undefined,
    importer: string,
    from: Forwards | undefined,
    seen: Set<string>,
  ): Traced | undefined {
    if (!forward) return undefined;
    if ('test' in forward) {
      const choices = forward.choices.map(choice => follow(choice, importer, from, new Set(seen)));
      const either = choices[0] ?? choices[1];
      if (!either) return undefined;
      const evaluation = engine.evaluate(from!.parsed!, [forward.test], new Map(), job.resolver);
      job.onEvaluation(evaluation);
      const isKnown = evaluation.errors.length + evaluation.warnings.length === 0;
      return isKnown ? choices[evaluation.values[0] ? 0 : 1] : { ...either, isUncertain: true };
    }
    const { request, name } = forward;
    if (name === undefined) return undefined;
    if (sources.has(request)) {
      const kind = sources.kindOf(request, name) ?? precompiledSources.kindOf(request, name);
      return kind && { kind, source: request, importer };
    }
    // A package is searched only for the functions' own names.
    const isFunctionName = sources.mentionsFunction(name) || precompiledSources.exportNames.includes(name);
    const target = !request.startsWith('node:') && job.resolver(request, importer, 'import').file;
    if (!target || (isInstalled(target) && !isFunctionName) || seen.has(`${target}#${name}`)) return undefined;
    seen.add(`${target}#${name}`);
    const forwards = read(target, name);
    if (forwards?.exports.has(name)) return follow(forwards.exports.get(name), target, forwards, seen);
    for (const star of (name !== 'default' && forwards?.stars) || []) {
      const found = follow({ request: star, name }, target, forwards, seen);
      if (found) return found;
    }
    return undefined;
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
  for (const { request, name } of candidates) {
    const found = follow({ request, name }, file, undefined, new Set());
    if (!found) continue;
    const { importer, ...origin } = found;
    const hasHelpers = (): boolean =>
      ['__styles', '__resetStyles'].every(name => follow({ request, name }, file, undefined, new Set()));
    const source = canImport(origin.source, importer) ? origin.source : hasHelpers() && request;
    if (source) aliases.set(`${request}#${name}`, { ...origin, source, isIndirect: true });
    else {
      const start = text.indexOf(request);
      diagnostics.push(
        diagnostic('warning', {
          code: 'unreachable-helpers',
          place: { file, text, start, end: start + request.length },
          summary: `\`${name}\` comes from a copy of ${origin.source} that this file can't import, so its calls are left for run time, where they may outrank extracted rules.`,
          hint: `Add ${origin.source} to this package's dependencies, or make '${request}' export __styles, __css, __resetStyles and __resetCSS too.`,
        }),
      );
    }
  }
  return aliases;
}
