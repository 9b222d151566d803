import type { Node, Program } from '@babel/types';
import { Failure } from '../../diagnostics/index.js';
import { isInstalled, staticName, visitOffsets, type ImportKind, type Parsed } from '../../modules/index.js';
import { linksOfCall } from './calls.js';

/** One import or re-export, as JSON. */
export interface Link {
  /** With `pattern`, the folder in which to look. */
  request: string;
  kind: ImportKind;
  /** What the module's own code takes. Absent for all that there is, and for a re-export. */
  names?: string[];
  /** Each export that it hands on, with the name that this has at its source; null for the whole module. */
  forwards?: Record<string, string | null>;
  isStar?: boolean;
  /** For a computed request, a regular expression for the paths that it may name. They start with `./`. */
  pattern?: string;
}

export interface Links {
  links: Link[];
  /** It starts with `'use client'`. */
  isClient: boolean;
}

const STATEMENT =
  /(?<=^|[;}]|\*\/)[ \t]*(?:import\s*(?:[\w$\s{},*]+?\bfrom\s*)?|export\s*(?:\*[\w$\s]*?|\{[\w$\s,]*\}\s*)\bfrom\s*)(["'])[^"'\n]+\1/gm;
const PLAIN_CALL = /\b(?:import|require)\(\s*(?:\/\*.*?\*\/\s*)*(["'])[^"'\n\\]+\1\s*\)/g;
const COMPUTED_CALL =
  /\b(?:import|require)\(\s*(?:\/\*.*?\*\/\s*)*(?:`|["'][^"'\n]*["']\s*[+.])|\brequire\.context\(|\bimport\.meta\.glob\b/;
const CLIENT = /^(\s|\/\/.*\n|\/\*[^]*?\*\/|["']use \w+["'];?)*?["']use client["']/;

/** A package, a page of MDX and a broken file are searched for what looks like an import, in comments too. */
export function linksOf(file: string, text: string, parse: (file: string, text: string) => Parsed['ast']): Links {
  const isClient = CLIENT.test(text);
  const isExact = /\.[cm]?[jt]sx?$/.test(file) && (!isInstalled(file) || COMPUTED_CALL.test(text));
  const read = (code: string): Link[] | undefined => {
    try {
      return linksIn(parse(file, code).program, code);
    } catch (error) {
      if (error instanceof Failure) return undefined;
      throw error;
    }
  };
  const whole = isExact ? read(text) : undefined;
  if (whole) return { links: whole, isClient };
  const statements = [...(text.match(STATEMENT) ?? []), ...(text.match(PLAIN_CALL) ?? [])];
  // What only looks like an import may not parse, or may declare a name again.
  return { links: read(statements.join(';\n')) ?? statements.flatMap(item => read(item) ?? []), isClient };
}

function linksIn(program: Program, text: string): Link[] {
  const links = program.body.flatMap(linkOfStatement);
  const offsets = [...text.matchAll(/\b(import\s*[(.]|require\b)/g)].map(({ index }) => index);
  visitOffsets(program, offsets, (node, ancestors) => {
    const call = [...ancestors, node].findLast(({ type }) => type === 'CallExpression');
    if (call?.type === 'CallExpression' && call.start === node.start)
      links.push(...linksOfCall(call.callee, call.arguments));
  });
  return links;
}

function linkOfStatement(node: Node): Link | [] {
  if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference')
    return { request: node.moduleReference.expression.value, kind: 'require' };
  if (!('source' in node) || node.source?.type !== 'StringLiteral') return [];
  if (isTypeOnly(node)) return [];
  const link: Link = { request: node.source.value, kind: 'import' };
  if (node.type === 'ExportAllDeclaration') return { ...link, isStar: true };
  if (node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') return [];
  const specifiers = (node.specifiers as Node[]).filter(item => !isTypeOnly(item));
  if (specifiers.length === 0) return node.specifiers.length === 0 ? link : [];
  const nameOf = (item: Node): string | null =>
    item.type === 'ImportSpecifier'
      ? staticName(item.imported)!
      : item.type === 'ExportSpecifier'
        ? staticName(item.local)!
        : /Default/.test(item.type)
          ? 'default'
          : null;
  const names = specifiers.map(nameOf);
  if (node.type === 'ImportDeclaration') return names.includes(null) ? link : { ...link, names: names as string[] };
  return {
    ...link,
    forwards: Object.fromEntries(
      specifiers.map((item, index) => [staticName((item as { exported: Node }).exported), names[index]]),
    ),
  };
}

const isTypeOnly = (node: Node): boolean =>
  ('importKind' in node && /^type/.test(node.importKind ?? '')) || ('exportKind' in node && node.exportKind === 'type');
