import type { OnLoadArgs, OnLoadOptions, OnLoadResult, Plugin, PluginBuild } from 'esbuild';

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

  /** The name of the plugin that gives esbuild something else than the file's text, unless it `isHarmless`. */
  async rewriterOf(
    args: OnLoadArgs,
    text: () => string | undefined,
    isHarmless: (name: string) => boolean,
  ): Promise<string | undefined> {
    for (const { filter, namespace, name, load } of this.loads) {
      if ((namespace || 'file') !== 'file' || args.path.search(filter) < 0 || isHarmless(name)) continue;
      const loaded = await load(args);
      if (!loaded) continue;
      const isAsItWas = !loaded.contents || Buffer.from(loaded.contents).toString() === text();
      return isAsItWas && loaded.loader !== 'text' ? undefined : `the plugin '${name}'`;
    }
    return undefined;
  }
}
