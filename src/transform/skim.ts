import type { File, Node } from '@babel/types';

/*
 * Reads a package's precompiled calls without parsing the file. It knows only the layout that compilers print: imports
 * and calls at the top level, first on their line or after a comment. The tree that it gives has those alone, with each literal already
 * read into `extra.value`. For anything else it gives up.
 */

const HELPER = /__(?:styles|resetStyles|staticStyles)\b/g;
const NAME = /[\w$]+/.source;
const REQUEST = /["']([^"'\\\n]+)["']/.source;
const IMPORT = new RegExp(`import (?:${NAME}, )?\\{([\\w$\\s,]*)\\} from ${REQUEST};`, 'y');
const REQUIRE = new RegExp(`const (${NAME}) = require\\(${REQUEST}\\);`, 'y');
const CALL = new RegExp(
  `((?:export )?(?:const|var) ${NAME} = (?:/\\* ?[#@]__PURE__ ?\\*/ ?)?)(?:\\(0, (${NAME})\\.(${HELPER.source})\\)|(${HELPER.source}))\\(`,
  'y',
);
/** A class, or the classes of each slot. */
const CLASSES = /(?:"[^"\\]*"|null|\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\})(?=, )/y;
const RULES = /[^")]*(?:"[^"\\\n]*(?:\\.[^"\\\n]*)*"[^")]*)*(?=\);)/y;
/** What may hide code or open a scope, and the statements that matter. A slash alone may start a regular expression. */
const TOKEN =
  /[{}()[\]]|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\$]|\$\{[\w$.]*\})*`|\/\/.*|\/\*[^]*?\*\/|(?<=^|\*\/ )(?:import|export|const|var) |["'`/]/gm;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

const node = (type: Node['type'], start: number, end: number, fields?: object): Node =>
  ({ type, start, end, ...fields }) as Node;
const identifier = (name: string, start: number): Node => node('Identifier', start, start + name.length, { name });

function importOf({ 0: whole, 1: list, 2: value, index }: RegExpExecArray): Node {
  const offset = index + whole.indexOf('{') + 1;
  const specifiers = [...list.matchAll(/([\w$]+)(?:\s+as\s+([\w$]+))?/g)].map(
    ({ 0: text, 1: name, 2: local = name, index: at }) => {
      const [start, end] = [offset + at, offset + at + text.length];
      return node('ImportSpecifier', start, end, {
        imported: identifier(name, start),
        local: identifier(local, end - local.length),
      });
    },
  );
  return node('ImportDeclaration', index, index + whole.length, {
    specifiers,
    source: node('StringLiteral', index, index, { value }),
  });
}

function requireOf({ 0: whole, 1: name, 2: value, index }: RegExpExecArray): Node {
  const end = index + whole.length;
  const init = node('CallExpression', end, end, {
    callee: identifier('require', end),
    arguments: [node('StringLiteral', end, end, { value })],
  });
  const declarations = [
    node('VariableDeclarator', index, end, { id: identifier(name, index + 'const '.length), init }),
  ];
  return node('VariableDeclaration', index, end, { kind: 'const', declarations });
}

/** A string has no line break, so a name at the start of a line is a key. Throws if the text is not otherwise JSON. */
const literalOf = ({ 0: text, index }: RegExpExecArray): Node =>
  node('ObjectExpression', index, index + text.length, {
    properties: [],
    extra: { value: JSON.parse(text.replace(/(\n *)([a-z_$][\w$]*):/gi, '$1"$2":')) },
  });

function callOf(
  { 0: whole, 1: before, 2: module, 3: member, 4: name, index, input }: RegExpExecArray,
  line: number,
): Node | undefined {
  const start = index + before.length;
  let end = index + whole.length;
  const parameters: Node[] = [];
  for (let classes = { __styles: 1, __resetStyles: 2 }[member ?? name] ?? 0; classes >= 0; classes--) {
    const match = matchAt(classes > 0 ? CLASSES : RULES, input, end);
    if (!match) return undefined;
    parameters.push(literalOf(match));
    end += match[0].length + (classes > 0 ? ', ' : ')').length;
  }
  const [from, to] = [start + '(0, '.length, index + whole.length - ')('.length];
  const callee = name
    ? identifier(name, start)
    : node('MemberExpression', from, to, {
        object: identifier(module, from),
        property: identifier(member, to - member.length),
      });
  return node('CallExpression', start, end, {
    callee,
    arguments: parameters,
    loc: { start: { line, column: start - input.lastIndexOf('\n', start) - 1 } },
  });
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

export function skim(text: string): File | undefined {
  if (/\r(?!\n)|[\u2028\u2029]|burin-ignore/.test(text)) return undefined;
  const body: Node[] = [];
  let [unexplained, depth, line, counted] = [count(text, HELPER), 0, 1, 0];
  for (let at = 0; unexplained > 0;) {
    const token = matchAt(TOKEN, text, at);
    if (!token || /^["'`/]$/.test(token[0])) return undefined;
    const { 0: word, index } = token;
    at = index + word.length;
    if (word.length === 1) depth += '{(['.includes(word) ? 1 : -1;
    if (depth !== 0 || !word.endsWith(' ') || word[0] === '/') continue;

    let match: RegExpExecArray | null;
    if ((match = matchAt(IMPORT, text, index))) {
      // Under another name, a helper's calls would not be counted.
      if (/__\w+\s+as\s/.test(match[1])) return undefined;
      body.push(importOf(match));
      unexplained -= count(match[0], HELPER);
    } else if ((match = matchAt(REQUIRE, text, index))) body.push(requireOf(match));
    else if ((match = matchAt(CALL, text, index))) {
      line += count(text.slice(counted, (counted = index)), /\n/g);
      let call: Node | undefined;
      try {
        call = callOf(match, line);
      } catch {
        return undefined;
      }
      if (!call || !isBound(match[2] ?? match[4], body)) return undefined;
      body.push(call);
      unexplained--;
    }
    if (match) at = body.at(-1)!.end!;
  }
  // With no call there is no telling what a helper was imported for, and with no import, what kind of module this is.
  const isModule = body.some(({ type }) => type === 'ImportDeclaration');
  if (body.at(-1)?.type !== 'CallExpression' || (!isModule && /^(import|export)\b/m.test(text))) return undefined;
  return node('File', 0, text.length, { program: node('Program', 0, text.length, { body }) }) as File;
}

const isBound = (name: string, body: Node[]): boolean =>
  body.some(statement =>
    statement.type === 'ImportDeclaration'
      ? statement.specifiers.some(({ local }) => local.name === name)
      : statement.type === 'VariableDeclaration' && (statement.declarations[0].id as { name: string }).name === name,
  );
