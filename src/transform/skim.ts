import type { File, Node } from '@babel/types';
import { tokensOf, type Token } from '../modules/index.js';

/*
 * Reads a package's precompiled calls from the lexer's tokens, without the parser. It knows only the statements that
 * compilers print at the top level. The tree that it gives has those alone, with each literal already read into
 * `extra.value`. For anything else it gives up.
 */

const HELPER = /__(?:styles|resetStyles|staticStyles)\b/g;

/** Comments that only the parser's tree has, and helpers whose calls may stand inside others. */
const FOR_THE_PARSER = ['burin-ignore', 'griffel-css-extraction-disable', '__classRules', '__namedRules'];

const node = (type: Node['type'], { start, end }: Pick<Token, 'start' | 'end'>, fields?: object): Node =>
  ({ type, start, end, ...fields }) as Node;

class Skimmer {
  readonly body: Node[] = [];
  /** The names that the statements so far have imported. */
  private readonly bound = new Set<string>();
  /** How many mentions of a helper those statements account for. */
  explained = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {}

  /** Takes the statement that starts with these tokens, if it is of a known kind. False for one that rules skimming out. */
  read(tokens: Token[]): boolean {
    const [first, second, third] = tokens.map(this.textOf);
    if (first === 'import') return this.import(tokens[0], tokens.slice(third === ',' ? 3 : 1));
    if ((first !== 'const' && first !== 'var') || third !== '=') return true;
    if (this.textOf(tokens[3]) !== 'require') return this.call(tokens.slice(3));
    const [source, more] = tokens[4]?.children ?? [];
    if (source?.type !== 'string' || more || this.textOf(tokens[5]) !== ';') return true;
    const init = node('CallExpression', tokens[4], {
      callee: this.identifier(tokens[3]),
      arguments: [this.string(source)],
    });
    const range = { start: tokens[0].start, end: tokens[5].end };
    const declarations = [node('VariableDeclarator', range, { id: this.identifier(tokens[1]), init })];
    this.body.push(node('VariableDeclaration', range, { kind: first, declarations }));
    this.bound.add(second);
    return true;
  }

  private import(keyword: Token, [list, from, source]: Token[]): boolean {
    if (this.text[list?.start] !== '{' || this.textOf(from) !== 'from' || source?.type !== 'string') return true;
    const [{ children }] = tokensOf(this.file, this.text, { from: list.start, limit: 1, isDeep: true })!;
    const specifiers: Node[] = [];
    for (const parts of this.split(children!)) {
      const [name, local] = [parts[0], parts.at(-1)!];
      const isHelper = !!this.textOf(name).match(HELPER);
      // Under another name, a helper's calls would not be counted.
      if (parts.length !== 1 && (parts.length !== 3 || isHelper || name.type !== 'word')) return false;
      if (isHelper) this.explained++;
      this.bound.add(this.textOf(local));
      const fields = { imported: this.identifier(name), local: this.identifier(local) };
      specifiers.push(node('ImportSpecifier', { start: name.start, end: local.end }, fields));
    }
    const range = { start: keyword.start, end: source.end };
    this.body.push(node('ImportDeclaration', range, { specifiers, source: this.string(source) }));
    return true;
  }

  /** `helper(…);` or `(0, module.helper)(…);` */
  private call([head, list, end]: Token[]): boolean {
    const [zero, , module, dot, member, more] = head?.children ?? [];
    const isMember = this.textOf(zero) === '0' && this.textOf(dot) === '.' && !more;
    const name = this.textOf(isMember ? member : head);
    if (name.match(HELPER)?.[0] !== name) return true;
    if (!list?.children || this.textOf(end) !== ';' || !this.bound.has(this.textOf(isMember ? module : head)))
      return false;
    const fields = isMember && { object: this.identifier(module), property: this.identifier(member) };
    const callee = fields
      ? node('MemberExpression', { start: module.start, end: member.end }, fields)
      : this.identifier(head);
    const parameters = this.split(list.children).map(parts => parts.length === 1 && this.literal(parts[0]));
    if (!parameters.every(Boolean)) return false;
    this.body.push(node('CallExpression', { start: head.start, end: list.end }, { callee, arguments: parameters }));
    this.explained++;
    return true;
  }

  /** JSON has no line break in a string, so a name at the start of a line is a key. Undefined if it is not otherwise JSON. */
  private literal(token: Token): Node | undefined {
    try {
      const json = this.text.slice(token.start, token.end).replace(/(\n *)([a-z_$][\w$]*):/gi, '$1"$2":');
      return node('ObjectExpression', token, { properties: [], extra: { value: JSON.parse(json) } });
    } catch {
      return undefined;
    }
  }

  /** The items of a list. */
  private split(tokens: Token[]): Token[][] {
    const items: Token[][] = [[]];
    for (const token of tokens) {
      if (this.text[token.start] === ',') items.push([]);
      else items.at(-1)!.push(token);
    }
    return items.filter(item => item.length > 0);
  }

  private readonly textOf = (token?: Token): string =>
    token?.type === 'word' || token?.type === 'punctuator' ? this.text.slice(token.start, token.end) : '';

  private identifier(token: Token): Node {
    return node('Identifier', token, { name: this.textOf(token) });
  }

  private string(token: Token): Node {
    return node('StringLiteral', token, { value: this.text.slice(token.start + 1, token.end - 1) });
  }
}

export function skim(file: string, text: string): File | undefined {
  const tokens = FOR_THE_PARSER.some(word => text.includes(word)) ? undefined : tokensOf(file, text);
  if (!tokens) return undefined;
  const skimmer = new Skimmer(file, text);
  let hasModuleSyntax = false;
  for (const [index, { type, start, end }] of tokens.entries()) {
    const word = type === 'word' && end - start <= 6 ? text.slice(start, end) : '';
    hasModuleSyntax ||= word === 'import' || word === 'export';
    const startsStatement = word === 'import' || word === 'const' || word === 'var';
    if (startsStatement && !skimmer.read(tokens.slice(index, index + 6))) return undefined;
  }
  const { body, explained } = skimmer;
  const has = (type: Node['type']): boolean => body.some(statement => statement.type === type);
  // With no call there is no telling what a helper was imported for, and with no import, what kind of module this is.
  if (
    explained !== text.match(HELPER)?.length ||
    !has('CallExpression') ||
    hasModuleSyntax !== has('ImportDeclaration')
  )
    return undefined;
  const whole = { start: 0, end: text.length };
  return node('File', whole, { program: node('Program', whole, { body }) }) as File;
}
