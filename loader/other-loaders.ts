import path from 'node:path';
import { importedAsset } from '../src/builder/index.js';
import type { ModuleSettings } from './rules.js';

const GIVES_URL = /\b(file|url|next-image)-loader\b/;
const URL_TYPE = /^asset(\/resource|\/inline)?$/;

const OWN_FOLDER = path.dirname(__dirname) + path.sep;

/** A package's name with the path in it, or else a file's name, so that no folder above counts. */
function nameOf(loader: string): string {
  const name = loader.replaceAll('\\', '/').split('/node_modules/').at(-1)!;
  return (/^(\.|\/|\w:)/.test(name) ? path.posix.basename(name) : name).replace(/\?.*/s, '');
}

/** Whether a `new URL()` under these settings gets the file itself, and not a script or a text that is made of it. */
export const emitsFile = ({ type, loaders }: ModuleSettings): boolean =>
  type ? URL_TYPE.test(type) : loaders.length === 0;

/** What makes an import of the file give something else than an asset's URL, a script or JSON, if anything does. */
export function rewriterOf(file: string, settings: ModuleSettings): string | undefined {
  const { type, loaders, hasOwnParser } = settings;
  const names = loaders.flatMap(({ loader }) => (loader.startsWith(OWN_FOLDER) ? [] : nameOf(loader)));
  const byType = type && `a rule with type '${type}'`;
  if (importedAsset(file, '') !== undefined) {
    const isUrl = emitsFile(settings) || names.some(name => GIVES_URL.test(name));
    return isUrl ? undefined : (names[0] ?? byType);
  }
  const isJson = file.endsWith('.json');
  if (isJson && hasOwnParser) return "a rule's parser";
  return type?.startsWith('javascript/') || (isJson && type === 'json') ? undefined : byType;
}
