import { report } from './problem.js';
import type { Tree } from './tree.js';

const DEFINITIONS = ['value', '$value', 'aliasOf', 'computed', 'generate'];

/** Tells a DTCG group that happens to be called `platform` or `value` from Fluent's keyword. */
export const holdsDtcg = ({ children }: Tree): boolean =>
  !!children && (children.has('$value') || [...children.values()].some(holdsDtcg));

const hasToken = ({ children }: Tree): boolean =>
  !!children &&
  !['unit', 'stops', 'blur'].some(key => children.get(key)?.data !== undefined) &&
  (children.has('value') || [...children.values()].some(hasToken));

/** Whether `child` is the keyword that its key spells, and not a token or group of that name. */
export const isKeyword = (key: string, child: Tree | undefined): boolean =>
  !!child && (key === '$value' || !(holdsDtcg(child) || (key === 'value' && hasToken(child))));

const PLATFORMS = /^(web|ios|android|mac(os)?|win(dows|ui|32)?|uwp|wpf|xaml|react-?native)$/;

/** Fluent's own files call the web `css`. */
const canonical = (platform: string): string => platform.toLowerCase().replace(/^css$/, 'web');

/** In a token, `platform` holds forks. In a group it does if it names a platform. */
function holdsForks(parent: Tree, child: Tree, platform: string): boolean {
  if (!child.children) return false;
  if (parent.children!.has('$value')) return true;
  if (holdsDtcg(child)) return false;
  if (DEFINITIONS.some(key => isKeyword(key, parent.children!.get(key)))) return true;
  return [...child.children.keys()].map(canonical).some(name => PLATFORMS.test(name) || name === canonical(platform));
}

function merge(base: Tree | undefined, fork: Tree): Tree {
  if (!base?.children || !fork.children) return fork;
  const children = new Map(base.children);
  if (DEFINITIONS.some(key => fork.children!.has(key))) DEFINITIONS.forEach(key => children.delete(key));
  for (const [key, child] of fork.children) children.set(key, merge(children.get(key), child));
  return { place: fork.place, children };
}

/** Lays the platform's forks over the nodes that hold them, innermost first, and drops the other forks. */
export function choosePlatform(tree: Tree, platform: string): Tree {
  if (!tree.children) return tree;
  const children = new Map<string, Tree>();
  const chosen: Tree[] = [];
  for (const [key, child] of tree.children) {
    const isFork = /^[Pp]latform$/.test(key) && holdsForks(tree, child, platform);
    if (!isFork) {
      children.set(key, key.startsWith('$') ? child : choosePlatform(child, platform));
      continue;
    }
    for (const [name, fork] of child.children!) {
      if (!fork.children) {
        const hint = 'Write it as { "web": { "value": ... } }.';
        report('token-platform', fork.place, `\`${key}.${name}\` isn't a platform's fork.`, hint);
      }
      if (canonical(name) === canonical(platform)) {
        // Read as the value that it was meant for, a bare fork causes no second error.
        chosen.push(
          fork.children
            ? choosePlatform(fork, platform)
            : { ...fork, children: new Map([[tree.children.has('$value') ? '$value' : 'value', fork]]) },
        );
      }
    }
  }
  return chosen.reduce(merge, { place: tree.place, children });
}
