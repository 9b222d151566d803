import { isInstalled, packageOf, type Transformed, type Transformer } from '../../modules/index.js';
import { hooksOf, transformerOf, type Hooks, type OtherPlugin } from '../shared/rollup/transformer.js';
import type { Environment, Rollup } from './vite.js';

/** How Vite and Vitest name their own plugins. One from the user's config is never taken for one of these. */
const BUILT_IN = /^((vite|builtin|native|vitest):|(commonjs|alias|vitest)$)/;
/** Those of them that make JavaScript of TypeScript, JSX and JSON, which is what later plugins get. */
const COMPILERS = new Set(['vite:esbuild', 'vite:oxc', 'vite:json', 'builtin:vite-json', 'vite:react-swc']);
/** What React's official plugins and Vitest put in the config. They compile JSX, hot-swap and measure. */
const KNOWN_IN_CONFIG =
  /^(vite:react-(babel|refresh|swc|virtual-preamble)|builtin:vite-react-refresh-wrapper|vitest)(:|$)/;

const fromConfig = new WeakSet<object>();
const hooksByEnvironment = new WeakMap<Environment, Hooks>();

/** Takes the `plugins` of the user's config, which may hold lists and promises. */
export async function noteUserPlugins(option: unknown): Promise<void> {
  const plugin = (await option) as OtherPlugin | unknown[] | undefined;
  if (Array.isArray(plugin)) await Promise.all(plugin.map(noteUserPlugins));
  else if (plugin && !KNOWN_IN_CONFIG.test(plugin.name)) fromConfig.add(plugin);
}

export const isBuiltIn = (plugin: OtherPlugin): boolean => BUILT_IN.test(plugin.name) && !fromConfig.has(plugin);

function hooksIn(environment: Environment): Hooks {
  // In a bundle, Vite 8 swaps `vite:oxc` for a native plugin, which can't be called.
  const oxc = environment.getTopLevelConfig().plugins.find(({ name }) => name === 'vite:oxc');
  const plugins = environment.plugins.map(plugin => (plugin.name === 'builtin:vite-transform' && oxc) || plugin);
  return hooksOf(
    plugins.filter(plugin => !isBuiltIn(plugin) || COMPILERS.has(plugin.name)),
    isBuiltIn,
  );
}

/** The dev server's plugins see such a package only as a part of a bundle, or not at all. */
function isBundledAheadOrExternal(file: string, { mode, config }: Environment): boolean {
  if (mode !== 'dev' || config.isBundled || !isInstalled(file)) return false;
  return !config.optimizeDeps.exclude?.includes(packageOf(file)!);
}

/** `id` is the module that is being compiled. */
export function transformerFor(context: Rollup.PluginContext, id: string): Transformer | undefined {
  const { environment } = context;
  if (!hooksByEnvironment.has(environment)) hooksByEnvironment.set(environment, hooksIn(environment));
  const options = { ssr: environment.config.consumer === 'server' };
  const idOf = (file: string): string => file.replaceAll('\\', '/');
  const transformer = transformerOf(hooksByEnvironment.get(environment)!, context, options, idOf);
  if (!transformer) return undefined;
  return {
    // An id with a query may stand for only a part of the file.
    runsAfterBurin: file => !id.includes('?') && transformer.runsAfterBurin!(file),
    transformOf(resolution, ...rest) {
      const transform = transformer.transformOf(resolution, ...rest);
      if (!transform || !isBundledAheadOrExternal(resolution.file, environment)) return transform;
      // So a plugin that would edit the file may not get to. One that only adds text around it does no harm.
      const run = (written: string): Transformed | Promise<Transformed> => {
        const judge = ({ text = written, ...others }: Transformed): Transformed =>
          text.includes(written) ? others : { ...others, rewriter: 'a Vite plugin' };
        const answer = transform.run(written);
        return answer instanceof Promise ? answer.then(judge) : judge(answer);
      };
      return { ...transform, run };
    },
  };
}
