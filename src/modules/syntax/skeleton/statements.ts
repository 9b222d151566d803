import type { File, Node } from '@babel/types';
import { ExpressionParser } from './expressions.js';

const CONTROL_FLOW = new Set(['if', 'for', 'while', 'switch', 'try', 'catch', 'finally', 'else']);

export class StatementParser extends ExpressionParser {
  file(): File {
    const [body, directives]: Node[][] = [[], []];
    while (this.char !== undefined) {
      const mayBeDirective = body.length === 0 && this.isAtString();
      const node = this.statement();
      if (mayBeDirective && node.type === 'ExpressionStatement' && node.expression.type === 'StringLiteral') {
        const { start, end } = node.expression;
        const value = { type: 'DirectiveLiteral', start, end, value: this.text.slice(start! + 1, end! - 1) };
        directives.push({ type: 'Directive', start, end: node.end, value } as Node);
      } else body.push(node);
    }
    const range = { start: 0, end: this.text.length };
    return { type: 'File', ...range, program: { type: 'Program', ...range, body, directives } } as File;
  }

  private statement(): Node {
    const { at: start, word } = this;
    this.hasLessThan = false;
    if (word === 'import' && !'(.'.includes(this.text[this.peek()])) return this.import();
    if (word === 'export') return this.export();
    if (this.char === '{' || CONTROL_FLOW.has(word)) return this.controlFlow();
    if (this.eat(';')) return { type: 'EmptyStatement', start, end: this.end };
    const declaration = this.declaration();
    if (declaration) return declaration;
    const expression = this.expression();
    return { type: 'ExpressionStatement', start, end: this.semicolon(), expression } as Node;
  }

  /** Ends a statement, and gives its end. */
  private semicolon(): number {
    if (!this.eat(';') && this.char !== undefined && !this.isOnNewLine()) this.giveUp();
    return this.end;
  }

  /** A block, a condition or a loop becomes an empty block, and one hole. */
  private controlFlow(): Node {
    const [start, holes, keyword] = [this.at, this.holes.length, this.word];
    if (keyword) {
      this.next();
      if (this.char === '(' && keyword !== 'else') this.skip();
      this.statement();
      const followers = keyword === 'if' ? ['else'] : keyword === 'try' ? ['catch', 'finally'] : [];
      for (const follower of followers) if (this.word === follower) this.controlFlow();
    } else this.skip();
    this.holes.splice(holes, Infinity, { start, end: this.end });
    return { type: 'BlockStatement', start, end: this.end, body: [], directives: [] };
  }

  private declaration(): Node | undefined {
    const { at: start, word } = this;
    if (this.isAtFunction()) return this.function('FunctionDeclaration');
    if (word === 'class') return this.class('ClassDeclaration');
    if (word === 'const' || word === 'let' || word === 'var') {
      const declarations: Node[] = [];
      this.next();
      do declarations.push(this.declarator());
      while (this.eat(','));
      return { type: 'VariableDeclaration', start, end: this.semicolon(), declarations, kind: word } as Node;
    }
    const isTypeKeyword = word === 'type' || word === 'interface' || word === 'enum';
    if (!isTypeKeyword || !this.isTyped || !this.attempt(() => (this.next(), !!this.word && !this.isOnNewLine())))
      return undefined;
    const id = this.variable();
    if (word === 'enum') return { type: 'TSEnumDeclaration', start, end: this.body().end, id, members: [] };
    this.generics();
    this.typeHole(() => {
      if (word === 'type') this.expect('=');
      else if (this.eat('extends')) this.types();
      if (word === 'type') this.type();
      else this.skip(false);
    });
    return word === 'type'
      ? ({ type: 'TSTypeAliasDeclaration', start, end: this.semicolon(), id } as Node)
      : ({ type: 'TSInterfaceDeclaration', start, end: this.end, id } as Node);
  }

  private declarator(): Node {
    const id = this.binding();
    const init = this.eat('=') ? this.assignment() : null;
    return { type: 'VariableDeclarator', start: id.start, end: this.end, id, init } as Node;
  }

  /** Steps over the `type` of an import or an export, unless that word is a name here. */
  private kind(): 'type' | 'value' {
    const isModifier = (): boolean => {
      this.next();
      return this.word ? this.word !== 'as' && this.word !== 'from' : this.char === '{' || this.char === '*';
    };
    return this.isTyped && this.word === 'type' && this.attempt(isModifier) ? 'type' : 'value';
  }

  private import(): Node {
    const start = this.at;
    this.next();
    const importKind = this.kind();
    let specifiers: Node[] = [];
    if (!this.isAtString()) {
      const local = this.word ? this.variable() : undefined;
      if (local) specifiers.push({ type: 'ImportDefaultSpecifier', start: local.start, end: local.end, local });
      if (!local || this.eat(',')) {
        if (this.char === '{') specifiers = specifiers.concat(this.list('}', () => this.specifier(true)));
        else specifiers.push(this.namespace('ImportNamespaceSpecifier', 'local'));
      }
      this.expect('from');
    }
    const source = this.string();
    return { type: 'ImportDeclaration', start, end: this.semicolon(), importKind, specifiers, source } as Node;
  }

  private specifier(isImport: boolean): Node {
    const [start, kind, first] = [this.at, this.kind(), this.name()];
    const second = this.eat('as') ? this.name() : { ...first };
    return isImport
      ? { type: 'ImportSpecifier', start, end: this.end, imported: first, importKind: kind, local: second }
      : { type: 'ExportSpecifier', start, end: this.end, local: first, exportKind: kind, exported: second };
  }

  /** `* as name` */
  private namespace(type: Node['type'], key: 'local' | 'exported'): Node {
    const start = this.at;
    this.expect('*');
    this.expect('as');
    const name = this.name();
    return { type, start, end: this.end, [key]: name } as Node;
  }

  private export(): Node {
    const start = this.at;
    this.next();
    if (this.eat('default')) {
      const isDeclaration = this.isAtFunction() || this.word === 'class';
      const declaration = isDeclaration ? this.declaration() : this.assignment();
      const end = isDeclaration ? this.end : this.semicolon();
      return { type: 'ExportDefaultDeclaration', start, end, declaration } as Node;
    }
    const type = 'ExportNamedDeclaration';
    const declaration = this.declaration();
    if (declaration) {
      const exportKind = /^TS(TypeAlias|Interface)/.test(declaration.type) ? 'type' : 'value';
      return { type, start, end: this.end, exportKind, specifiers: [], source: null, declaration } as Node;
    }
    const exportKind = this.kind();
    if (this.char === '*' && this.attempt(() => (this.next(), this.eat('from')))) {
      const source = this.string();
      return { type: 'ExportAllDeclaration', start, end: this.semicolon(), exportKind, source };
    }
    const specifiers =
      this.char === '{'
        ? this.list('}', () => this.specifier(false))
        : [this.namespace('ExportNamespaceSpecifier', 'exported')];
    const source = this.eat('from') ? this.string() : null;
    return { type, start, end: this.semicolon(), exportKind, specifiers, source, declaration: null } as Node;
  }
}
