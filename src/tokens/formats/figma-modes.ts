import type { Token } from '../token.js';
import type { Tree } from '../tree.js';
import { joinAlike, withDefaultFirst, type Choice } from './choice.js';
import { applyScopes, figmaField } from './figma-scopes.js';
import type { Reader } from './shape.js';

export const isMode = (file: Tree): boolean => typeof figmaField(file, 'modeName')?.data === 'string';

const tokensIn = (collection: Choice): Token[] => collection.flatMap(mode => mode.layers.flat());

/** Figma's own export has a file for each mode, and names no collection: a collection's modes share their variables. */
export function readModes(files: Tree[], { tokensOf }: Reader, isOrdered: boolean): Choice[] {
  const collections: Choice[] = [];
  for (const file of files) {
    const [name, tokens] = [String(figmaField(file, 'modeName')!.data), tokensOf(file)];
    const paths = new Set(tokens.map(token => token.path));
    const isOfCollection = (modes: Choice): boolean => {
      const [others] = modes[0].layers;
      const shared = others.filter(token => paths.has(token.path)).length;
      return shared * 2 > Math.max(paths.size, others.length) - 1 && modes.every(mode => mode.name !== name);
    };
    const mode = { name, place: figmaField(file, 'modeName')!.place, layers: [tokens] };
    if (!collections.find(isOfCollection)?.push(mode)) collections.push([mode]);
  }
  if (collections.every(modes => modes.length === 1)) return collections;

  // An alias into another collection is exported as its value in one mode, with the target's name beside it.
  const linked = collections.map(modes => {
    const own = new Set(tokensIn(modes).map(token => token.path));
    const others = new Set(collections.flatMap(tokensIn).map(token => token.path));
    const link = (token: Token): Token => {
      const paths = token.standsFor ? [token.standsFor, `${token.standsFor}.$root`] : [];
      const target = paths.find(path => others.has(path) && !own.has(path));
      return target ? applyScopes({ ...token, value: `{${target}}` }) : token;
    };
    return modes.map(mode => ({ ...mode, layers: mode.layers.map(layer => layer.map(link)) }));
  });
  // The files don't say which mode is the default, and a folder's order would put Dark before Light.
  const isUsual = ({ name }: { name: string }): boolean => !isOrdered && /^(default|light|day|mode 1)\b/i.test(name);
  return joinAlike(linked.map(modes => withDefaultFirst(modes, isUsual)));
}
