import type { LoaderContext, Module } from 'webpack';
import { lateUrls, withUrls, type Extracted, type Output, type OutputOptions } from '../src/builder/index.js';
import type { ModuleStyles } from '../src/stylesheet/index.js';
import { emitsFile } from './other-loaders.js';
import { requestFrom } from '../src/diagnostics/index.js';
import { fileOf } from './requests.js';
import { settingsOf } from './rules.js';

/*
 * How rules get from a loader to the plugin: as data in the module's `buildInfo`, which the bundler caches with the
 * module. A loader in another thread can't reach that, and sends them inline, in the code.
 */

type Loader = LoaderContext<unknown>;

/** Set on the loader context of a compilation that has the plugin. */
export const PLUGIN = Symbol.for('burin.plugin');
/** Stands in a URL for the way to the output folder, which depends on where the sheet is written. */
const OUTPUT_FOLDER = lateUrls.markOf('.');
/** Marks the module of `urlsOf`, so that a rule can turn on what it needs of the parser. */
export const URLS_QUERY = '?burin-urls';
const SITE_ROOT = 'burin://site';

/** What the plugin leaves under `PLUGIN`. */
export interface Receiver {
  /** Its options that `burin/loader` has too. */
  defaults: object;
  /** For the calls in modules that no rule gives to `burin/loader`. */
  options: object;
  production: OutputOptions['production'];
  layer?: string;
  /** A child compiler has no sheet. Its atomic rules stay in its JavaScript, and its templates go to the parent's. */
  isChild?: boolean;
  /** Called with all of a module's styles, each time that they grow. */
  onStyles?(loader: Loader, styles: ModuleStyles[]): void;
}

export const pluginOf = (loader: Loader): Receiver | undefined => (loader as { [PLUGIN]?: Receiver })[PLUGIN];

export const stylesOf = (module: Module): ModuleStyles[] =>
  (module.buildInfo?.burin as ModuleStyles[] | undefined) ?? [];

export async function keepStyles(loader: Loader, extracted: Extracted): Promise<void> {
  const assets = [...new Map(Object.values(extracted.assets).map(asset => [asset.request, asset])).values()];
  const requests = assets.map(({ request }) => request);
  const urls =
    assets.length > 0
      ? await urlsOf(
          loader,
          assets.map(asset => fileRequest(loader, asset)),
        )
      : [];
  const styles = withUrls(extracted, ({ request }) => urls[requests.indexOf(request)].replace(SITE_ROOT, ''));
  const all = [...stylesOf(loader._module!), ...styles];
  loader._module!.buildInfo!.burin = all;
  pluginOf(loader)!.onStyles?.(loader, all);
}

/** A url() wants the file itself, so rules that would make a component or a text of it are passed by. */
function fileRequest(loader: Loader, { request, file, query }: Extracted['assets'][string]): string {
  const issuerLayer = loader._module!.layer ?? '';
  const subject = { resource: file, resourceQuery: query, issuer: fileOf(loader), issuerLayer, dependency: 'url' };
  if (emitsFile(settingsOf(subject, loader._compiler!))) return request;
  return `${request.replace(/^(?!\.)/, './')}.webpack[asset/resource]!=!!!${request}`;
}

/** Builds and runs a module of `new URL()` calls, which puts each file through the user's asset rules. */
function urlsOf(loader: Loader, requests: string[]): Promise<string[]> {
  const query = Buffer.from(JSON.stringify(requests)).toString('base64url');
  const request = `!!burin-urls-loader?${query}!${requestFrom(loader.context, fileOf(loader))}${URLS_QUERY}`;
  const options = { publicPath: OUTPUT_FOLDER, baseUri: `${SITE_ROOT}/` };
  return loader.importModule<{ default: string[] }>(request, options).then(exports => exports.default);
}

/** An import of a loader that fails with advice. The plugin takes it out before the bundler can follow it. */
export function inlineStyles({ styles, assets, isCommonJs }: Output, folder: string): string {
  const data = Buffer.from(JSON.stringify({ styles, assets })).toString('base64url');
  const request = JSON.stringify(
    `!!${requestFrom(folder, require.resolve('../src/plugins/shared/webpack/missing-plugin.js'))}?${data}!`,
  );
  return isCommonJs ? `\nrequire(${request});` : `\nimport ${request};`;
}

const INLINE_STYLES = /(?:import\s*|require\()(["'])!!(?:(?!\1).)*missing-plugin\.js\?([\w-]+)!\1\)?/;

/** The rules that `inlineStyles` put into the code, and the code without them. */
export function takeInlineStyles(code: string): [Extracted, string] | undefined {
  const match = code.includes('missing-plugin.js?') ? INLINE_STYLES.exec(code) : null;
  if (!match) return undefined;
  return [JSON.parse(Buffer.from(match[2], 'base64url').toString()) as Extracted, code.replace(match[0], '0')];
}
