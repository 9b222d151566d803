import MagicString from 'magic-string';

/** A hashbang, and directives such as `'use client'` with the comments among them. */
const HEAD = /^\uFEFF?(#!.*\r?\n)?((\s|\/\/.*\n|\/\*[^]*?\*\/)*(['"])use [\w ]+\4;?)*/;

/** Puts one line's worth of code before a script's first statement. Every line keeps its number. */
export const withPreamble = (code: string, preamble: string): MagicString =>
  new MagicString(code).appendLeft(HEAD.exec(code)![0].length, `;${preamble}`);

export const hasModuleSyntax = (code: string): boolean => /(^|[;}])\s*(import|export)(\s+[\w$]|\s*[{*"'])/m.test(code);

/** A statement that runs another module, in the syntax that this script has. */
export const importIn = (code: string, request: string): string =>
  /\b(module\.exports|exports\.\w+)\s*=|\brequire\(/.test(code) && !hasModuleSyntax(code)
    ? `require(${JSON.stringify(request)});`
    : `import ${JSON.stringify(request)};`;
