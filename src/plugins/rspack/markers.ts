import { createHash } from 'node:crypto';
import type { LoaderContext, Module } from 'webpack';
import type { ModuleStyles } from '../../stylesheet/index.js';

/*
 * JavaScript can't add a module to one of Rspack's chunks. So each styled module brings a marker: a comment that
 * CssExtractRspackPlugin takes for the module's CSS. A chunk with a marker gets a CSS file, which Rspack names, links
 * and loads. One marker for all would not do, since a lazy chunk leaves out any module that its parents have.
 */

type Loader = LoaderContext<unknown> & { __internal__setParseMeta?(key: string, value: string): void };

const MARKER = 'burin-marker';
const OF_ENTRY = `${MARKER}-entry`;

/** A marker in a CSS file, with the heading that `output.pathinfo` puts above it. */
export const MARKER_TEXT = /(?:\/\*!\*+!\*\\\n.*\n.*\*\/\n)?\/\*burin-marker-\w+\*\/\n?/g;

export const namesMarker = (text: string): boolean => text.includes(`${MARKER}-`);
export const isEntryMarker = (module: Module): boolean => module.identifier().includes(OF_ENTRY);

/** Tells the parser what CssExtractRspackPlugin's loader would, without building and running a module to learn it. */
function mark(loader: Loader, name: string, resource: string): void {
  // The resource lets a `splitChunks` test treat the marker as it treats its module.
  const marker = { identifier: `${name}!${resource}`, identifierIndex: 0, content: `/*${name}*/` };
  loader.__internal__setParseMeta?.(
    'css-extract-rspack-plugin',
    JSON.stringify([{ ...marker, context: loader.rootContext }]),
  );
}

export const markEntry = (loader: Loader): void => mark(loader, OF_ENTRY, 'burin');

/** The marker changes with the rules, so that a build has a new hash even if its JavaScript is the same. */
export function markModule(loader: Loader, styles: ModuleStyles[]): void {
  const rules = styles.flatMap(({ calls }) => calls.flatMap(call => call.rules.map(({ css }) => css)));
  const isNoted = styles.some(item => item.runtimeCalls || item.renderers || item.insertsRules || item.hasHashedKeys);
  if (rules.length === 0 && !isNoted) return;
  const digest = createHash('sha256').update(rules.join('\n')).digest('hex').slice(0, 16);
  mark(loader, `${MARKER}-${digest}`, loader.resource);
}

/** Whether CssExtractRspackPlugin warns of an order that no two of the app's own files have a part in. */
export function isAboutMarkers({ message }: Error): boolean {
  if (!message.includes('Conflicting order')) return false;
  const [added, ...others] = message.match(/ \* css .*/g) ?? [];
  return !!added && (namesMarker(added) || others.every(namesMarker));
}
