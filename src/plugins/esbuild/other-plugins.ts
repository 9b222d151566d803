import type { OnLoadArgs, OnLoadOptions, OnLoadResult, Plugin, PluginBuild } from 'esbuild';
import type { Transformed, Transformer } from '../../modules/index.js';

type Load = Parameters<PluginBuild['onLoad']>[1];
type After = (args: OnLoadArgs, loaded: OnLoadResult) => Promise<OnLoadResult>;

/** The user's other plugins, set up a second time for the analysis build. There they resolve and load, and do nothing else. */
export class OtherPlugins {
  private readonly loads: (OnLoadOptions & { name: string; load: Load })[] = [];

  /** `after` gets what the plugin loads. */
  copyOf({ name, setup }: Plugin, after: After): Plugin {
    const setUpCopy = async (build: PluginBuild): Promise<void> => {
      const starts: Parameters<PluginBuild['onStart']>[0][] = [];
      let findsModules = false;
      await setup({
        ...build,
        onStart: callback => void starts.push(callback),
        onEnd() {},
        onResolve(...hook) {
          findsModules = true;
          build.onResolve(...hook);
        },
        onLoad: (filter, load) => {
          findsModules = true;
          this.loads.push({ ...filter, name, load });
          build.onLoad(filter, async args => {
            const loaded = await load(args);
            return loaded && after(args, loaded);
          });
        },
      });
      if (findsModules) starts.forEach(build.onStart);
    };
    return { name, setup: setUpCopy };
  }

  /** Gives a style what the first plugin to load a file gives esbuild. */
  readonly transformer: Transformer = {
    transformOf: ({ file, query = '' }) =>
      this.loadsOf(file).length > 0 ? { key: query, run: () => this.load(file, query) } : undefined,
  };

  /** The plugin that gives esbuild something else than an asset's own bytes, if one does. */
  async rewriterOfAsset(file: string, suffix: string, text: () => string | undefined): Promise<string | undefined> {
    const { plugin, loaded } = (await this.firstToLoad(file, suffix)) ?? {};
    const isAsItWas = !loaded?.contents || Buffer.from(loaded.contents).toString() === text();
    return isAsItWas && loaded?.loader !== 'text' ? undefined : plugin;
  }

  private async load(file: string, suffix: string): Promise<Transformed> {
    const { plugin, loaded } = (await this.firstToLoad(file, suffix)) ?? {};
    if (!loaded) return {};
    const { contents, loader = 'js', watchFiles: dependencies } = loaded;
    if (contents === undefined || !/^([jt]sx?|json|default)$/.test(loader)) return { rewriter: plugin, dependencies };
    const text = Buffer.from(contents).toString();
    return { text: loader === 'json' && !file.endsWith('.json') ? `module.exports = ${text};` : text, dependencies };
  }

  private loadsOf(file: string): OtherPlugins['loads'] {
    return this.loads.filter(({ filter, namespace }) => (namespace || 'file') === 'file' && file.search(filter) >= 0);
  }

  private async firstToLoad(
    file: string,
    suffix: string,
  ): Promise<{ plugin: string; loaded: OnLoadResult } | undefined> {
    for (const { name, load } of this.loadsOf(file)) {
      const plugin = `the plugin '${name}'`;
      try {
        const loaded = await load({ path: file, suffix, namespace: 'file', pluginData: undefined, with: {} });
        if (loaded?.contents !== undefined || loaded?.errors?.length) return { plugin, loaded };
      } catch {
        // esbuild reports the error when it loads the file itself.
        return { plugin, loaded: {} };
      }
    }
    return undefined;
  }
}
