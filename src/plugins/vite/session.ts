import path from 'node:path';
import {
  Builder,
  withUrls,
  type InteropRule,
  type Output,
  type PluginOptions,
  type OutputOptions,
} from '../../builder/index.js';
import { isError, relativePath } from '../../diagnostics/index.js';
import { isInstalled, type LookUp } from '../../modules/index.js';
import type { ModuleStyles } from '../../stylesheet/index.js';
import { addWatchFiles, inputOf, report } from '../shared/rollup/modules.js';
import { shellWarnings } from '../shared/shell-variables.js';
import { definitionsOf } from './definitions.js';
import { isConventional, lookUpFor } from './look-up.js';
import type { PathPoller } from './path-poller.js';
import { transformerFor } from './transformer.js';
import type { Environment, Rollup } from './vite.js';

const SHELL_HINT = "Give it in Vite's `define`, or use `import.meta.env`.";

export const isVitest = (): boolean => !!process.env.VITEST;

/** `a.ts`, `a.js` and `a/index.ts` can all answer one request. */
const stemOf = (file: string): string => file.replace(/([\\/]index)?\.\w+$/, '');

/** The dev server has its own rule for the packages that it bundles ahead. Only Vite 8 has `isBundled`. */
function interopOf({ config }: Pick<Environment, 'config'>): InteropRule {
  const isLegacy = config.legacy?.inconsistentCjsInterop;
  if (config.isBundled === undefined) return config.command === 'build' ? 'rollup' : 'babel';
  if (config.isBundled) return isLegacy ? 'rolldown-legacy' : 'rolldown';
  return isLegacy || isVitest() ? 'babel' : 'esbuild';
}

export type SessionOf = (environment: Pick<Environment, 'config'>) => Session;

/** What a compiled module depends on, for the dev server. */
interface Reads {
  files: string[];
  hasFailed: boolean;
  round: number;
}

/** What the plugin keeps for one of Vite's environments, such as the client or the server. */
export class Session {
  readonly builder: Builder;
  private readonly reads = new Map<string, Reads>();
  private readonly root: string;
  readonly outputOptions: OutputOptions;
  private readonly seesShell: boolean;

  constructor(options: PluginOptions, environment: Pick<Environment, 'config'>, define?: object) {
    const { command, build, css, dev, isProduction, isWorker } = environment.config;
    const mapsCss = !!(css.devSourcemap || (typeof dev?.sourcemap === 'object' ? dev.sourcemap.css : dev?.sourcemap));
    // A worker's rules reach no sheet, and a library must not have marks.
    const isCompact = !!options.compact && !isWorker && (!build.lib || environment.config.consumer === 'server');
    const isServed = command === 'serve';
    this.root = path.normalize(environment.config.root);
    this.seesShell = environment.config.keepProcessEnv || !!build.lib || isVitest();
    const definitions = definitionsOf(environment, define);
    this.builder = new Builder(options, { root: this.root, definitions, interop: interopOf(environment) });
    this.outputOptions = {
      // A test has no page that could load a sheet, and sees the rules that are inserted at run time.
      extract: options.extract !== false && (isServed && isVitest() ? 'templates' : true),
      layer: isVitest() ? undefined : options.layer,
      production: isProduction && !isServed && options.extract !== false ? { isCompact } : undefined,
      maps: { code: isServed || !!build.sourcemap, css: isServed && mapsCss },
      announcesHooks: isServed && !isVitest() && environment.config.consumer !== 'server',
    };
  }

  /** Compiles a module, and tells Vite what it depends on and what is wrong with it. */
  async transform(
    context: Rollup.PluginContext,
    text: string,
    id: string,
    poller?: PathPoller,
  ): Promise<Output | undefined> {
    const { builder, outputOptions } = this;
    const input = inputOf(text, id);
    if (!builder.wants(input, outputOptions)) return void this.reads.delete(id);
    const isServed = context.environment.mode === 'dev';
    // The server asks again for a module that failed, and its watcher may have missed the repair.
    if (isServed && this.reads.get(id)?.round === builder.files.round) builder.invalidate();
    const { round } = builder.files;
    const result = await builder.compile(input, outputOptions, {
      lookUp: lookUpFor(context, builder.resolveAlone),
      isConventional: () => !context.meta.watchMode && isConventional(context.environment),
      transformer: transformerFor(context, id),
      needsWatchList: context.meta.watchMode,
    });
    const { files, missing, links = [] } = result.watch;
    const hasFailed = result.diagnostics.some(item => isError(item) || item.code === 'unresolved');
    if (context.environment.config.command === 'serve')
      this.reads.set(id, { files: [...builder.filesToWatch(result.watch), ...links], hasFailed, round });
    if (isServed) {
      // To the server, a watched file is an import, which has to exist.
      for (const file of files) if (!isInstalled(file) && file !== input.file) context.addWatchFile(file);
      for (const link of links) if (!isInstalled(link)) poller?.watchLink(link);
      for (const file of hasFailed ? missing : []) poller?.awaitFile(file);
    } else addWatchFiles(context, builder, result.watch);
    if (!this.seesShell) result.diagnostics.push(...shellWarnings(input.file, result, 'Vite', SHELL_HINT));
    report(context, builder, result.diagnostics, id);
    return { ...result, styles: this.stylesOf(result) };
  }

  /** Compiles a file that is bundled ahead of the dev server, where no plugin can be asked. */
  async transformAhead(file: string, text: string, lookUp: LookUp): Promise<Output | undefined> {
    // The project's own files come by too, while Vite scans them for imports.
    const input = { file, text, isCompiled: !isInstalled(file) };
    if (!this.builder.wants(input, this.outputOptions)) return undefined;
    const result = await this.builder.compile(input, this.outputOptions, { lookUp });
    return { ...result, styles: this.stylesOf(result) };
  }

  /** The modules that must be compiled again after a change to a file. Vite would only renew their imports. */
  dependentsOf(changed: string, event: 'create' | 'update' | 'delete'): string[] {
    const file = path.normalize(changed);
    const isAffected = ({ files, hasFailed }: Reads): boolean =>
      event === 'create' ? hasFailed || files.some(other => stemOf(other) === stemOf(file)) : files.includes(file);
    return [...this.reads].flatMap(([id, reads]) => (isAffected(reads) ? id : []));
  }

  /** Vite resolves a sheet's URLs from the root. */
  private stylesOf(result: Output): ModuleStyles[] {
    return withUrls(
      result,
      ({ file, query }) => `./${encodeURI(relativePath(this.root, file))}${query.replace(/^\?url$/, '')}`,
    );
  }
}
