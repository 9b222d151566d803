import { isInstalled } from '../modules/index.js';
import { anyOf, type Sources } from './sources.js';

/** An import that may be a style function under another module's name. */
export interface Candidate {
  request: string;
  name: string;
}

const IMPORT = /\bimport\s*(?!type\b)([\w$\s{},*]+?)\s*from\s*['"]([^'"\n]+)['"]/g;
const REQUIRE = /\b(?:const|let|var)\s+([\w$]+|\{[\w$\s,:]+\})\s*=\s*require\(['"]([^'"\n]+)['"]\)/g;
/** What follows a function's name where it is used: `(`, a template, or for `styled` an element's name and a template. */
const USE = /\s*(?:<[^;()]*>)?(?:[(`]|\.\w+\s*(?:<[^;()`]*>)?`)/.source;
const PATH = /([\w$]+)(?:\.([\w$]+))??/.source;
/** Hooks are made by a statement of their own at the top level, or go into a variable that is named like one. */
const MAKES_HOOK = new RegExp(
  `(?:^(?:export )?(?:(?:const|let|var) [\\w$]+[^=\\n]*=|default)|\\buse[A-Z][\\w$]*\\s*[=:])\\s*(?:/\\*.*?\\*/\\s*)?${PATH}${USE}`,
  'gm',
);
/** The ending comes first and the name is read backwards from it, since trying every word of a file would be slow. */
const NAMED_FOR_STYLES = new RegExp(
  `(?:[sS]tyle[sd]?|[cC]ss|CSS|Renderer)(?=${USE})(?<=(?<![\\w$.])(?:([\\w$]+)\\.)?(?!use[A-Z])([\\w$]+))`,
  'g',
);

/**
 * Reads the text alone, since every script of a build comes by. In a package only the functions' own names count.
 */
export function aliasCandidates(file: string, text: string, sources: Sources): Candidate[] {
  const isPackage = isInstalled(file);
  if (isPackage && !sources.mentionsFunction(text)) return [];
  /** For each name that is used like a style function, the members that are; '' stands for the name itself. */
  const used = new Map<string, Set<string>>();
  const note = (name: string, member = ''): void => void used.set(name, (used.get(name) ?? new Set()).add(member));
  for (const [, name, member] of text.matchAll(MAKES_HOOK)) note(name, member);
  for (const [, object, name] of text.matchAll(NAMED_FOR_STYLES)) note(object ?? name, object && name);
  if (used.size === 0) return [];

  const local = new RegExp(
    `(?<![\\w$])(?:([\\w$*]+)\\s*(?:\\sas\\s|:)\\s*)?(${anyOf(used.keys())})(?![\\w$]|\\s*(?:\\sas\\s|:))`,
    'g',
  );
  const imports = [...text.matchAll(IMPORT), ...(text.includes('require(') ? text.matchAll(REQUIRE) : [])];
  return imports.flatMap(([, clause, request]) => {
    if (sources.has(request)) return [];
    return [...clause.matchAll(local)].flatMap(({ 1: exported, 2: name, index }) => {
      const isNamed = clause.includes('{') && index > clause.indexOf('{');
      const names = isNamed ? [exported ?? name] : [...used.get(name)!].map(member => member || 'default');
      return names.flatMap(item => (isPackage && !sources.exportNames.includes(item) ? [] : { request, name: item }));
    });
  });
}
