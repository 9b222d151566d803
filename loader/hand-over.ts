import type { LoaderContext, Module } from 'webpack';
import { withUrls, type Extracted, type ModuleStyles, type Result } from '../src/build/index.js';

/*
 * How rules get from a loader to the plugin: as data in the module's `buildInfo`, which the bundler caches with the
 * module. A loader in another thread can't reach that, and sends them as a parcel inside the code.
 */

type Loader = LoaderContext<unknown>;

/** Set on the loader context of a compilation that has the plugin. */
export const PLUGIN = Symbol.for('burin.plugin');
/** Stands in a URL for the way to the output folder, which depends on where the sheet is written. */
export const OUTPUT_FOLDER = 'burin://output/';
const SITE_ROOT = 'burin://site';

/** What the plugin leaves under `PLUGIN`. */
export interface Receiver {
  /** Its options that `burin/loader` has too. */
  defaults: object;
  /** For the calls in modules that no rule gives to `burin/loader`. */
  options: object;
  /** Called with all of a module's styles, each time that they grow. */
  onStyles?(loader: Loader, styles: ModuleStyles[]): void;
}

export const pluginOf = (loader: Loader): Receiver | undefined => (loader as { [PLUGIN]?: Receiver })[PLUGIN];

export const stylesOf = (module: Module): ModuleStyles[] =>
  (module.buildInfo?.burin as ModuleStyles[] | undefined) ?? [];

export async function keepStyles(loader: Loader, extracted: Extracted): Promise<void> {
  const requests = [...new Set(Object.values(extracted.assets).map(({ request }) => request))];
  const urls = requests.length > 0 ? await urlsOf(loader, requests) : [];
  const styles = withUrls(extracted, ({ request }) => urls[requests.indexOf(request)].replace(SITE_ROOT, ''));
  const all = [...stylesOf(loader._module!), ...styles];
  loader._module!.buildInfo!.burin = all;
  pluginOf(loader)!.onStyles?.(loader, all);
}

/** Builds and runs a module of `new URL()` calls, which puts each file through the user's asset rules. */
function urlsOf(loader: Loader, requests: string[]): Promise<string[]> {
  const query = Buffer.from(JSON.stringify(requests)).toString('base64url');
  const request = `!!${require.resolve('./plugin/urls-loader.js')}?${query}!${loader.resource}`;
  const options = { publicPath: OUTPUT_FOLDER, baseUri: `${SITE_ROOT}/` };
  return loader.importModule<{ default: string[] }>(request, options).then(exports => exports.default);
}

/** An import of a loader that fails with advice. The plugin takes it out before the bundler can follow it. */
export function parcelFor({ styles, assets, isCommonJs }: Result): string {
  const data = Buffer.from(JSON.stringify({ styles, assets })).toString('base64url');
  const request = JSON.stringify(`!!${require.resolve('./plugin/missing-plugin.js')}?${data}!`);
  return isCommonJs ? `\nrequire(${request});` : `\nimport ${request};`;
}

const PARCEL = /(?:import\s*|require\()(["'])!!(?:(?!\1).)*missing-plugin\.js\?([\w-]+)!\1\)?/;

/** The rules that `parcelFor` put into the code, and the code without them. */
export function openParcel(code: string): [Extracted, string] | undefined {
  const match = code.includes('missing-plugin.js?') ? PARCEL.exec(code) : null;
  if (!match) return undefined;
  return [JSON.parse(Buffer.from(match[2], 'base64url').toString()) as Extracted, code.replace(match[0], '0')];
}
