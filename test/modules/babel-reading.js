const { parse } = require('@babel/parser');
const t = require('@babel/types');

const nameOf = node => node.name ?? node.value;
const isType = node => /^type/.test(node.importKind ?? node.exportKind ?? '');
const takenBy = item =>
  t.isImportDefaultSpecifier(item) ? 'default' : item.imported ? nameOf(item.imported) : undefined;

/** What a script imports and exports, from a walk of all of Babel's tree. It shares no code with the index. */
function babelReading(file, text) {
  const plugins = [...(/\.[cm]?tsx?$/.test(file) ? ['typescript'] : []), ...(/\.[cm]?ts$/.test(file) ? [] : ['jsx'])];
  const { program } = parse(text, { sourceType: 'unambiguous', attachComment: false, plugins });
  const reading = {
    imports: [],
    exports: [],
    starExports: [],
    dynamicImports: [],
    directives: program.directives.map(({ value }) => value.value),
    prologueEnd: program.directives.at(-1)?.end,
    isEsm: program.body.some(node => t.isImportOrExportDeclaration(node)),
  };
  for (const node of program.body.filter(item => t.isImportOrExportDeclaration(item) && !isType(item))) {
    const specifiers = (node.specifiers ?? []).filter(item => !isType(item));
    if (node.source && (specifiers.length > 0 || !node.specifiers?.length)) {
      const names = t.isImportDeclaration(node) ? specifiers.map(takenBy) : [];
      const isWhole = t.isImportDeclaration(node) && (names.length === 0 || names.includes(undefined));
      reading.imports.push([node.source.value, isWhole ? undefined : names]);
    }
    if (t.isExportAllDeclaration(node)) reading.starExports.push(node.source.value);
    if (t.isExportDefaultDeclaration(node)) reading.exports.push('default');
    if (!t.isExportNamedDeclaration(node)) continue;
    reading.exports.push(...specifiers.map(item => nameOf(item.exported)));
    if (t.isTSEnumDeclaration(node.declaration) || t.isTSModuleDeclaration(node.declaration))
      reading.exports.push(node.declaration.id.name);
    else if (node.declaration) reading.exports.push(...Object.keys(t.getOuterBindingIdentifiers(node.declaration)));
  }
  reading.exports.sort();
  t.traverseFast(program, node => {
    const loads =
      t.isCallExpression(node) && (t.isImport(node.callee) || t.isIdentifier(node.callee, { name: 'require' }));
    if (loads && t.isStringLiteral(node.arguments[0])) reading.dynamicImports.push(node.arguments[0].value);
  });
  reading.dynamicImports.sort();
  return reading;
}

/** A record of the index, in the same form. */
const asReading = record => ({
  imports: record.imports.filter(({ isType }) => !isType).map(({ request, names }) => [request, names]),
  exports: record.exports.map(([name]) => name).sort(),
  starExports: record.isEsm ? record.starExports : [],
  dynamicImports: record.dynamicImports.flatMap(({ request, pattern }) => (pattern ? [] : request)).sort(),
  directives: record.directives,
  prologueEnd: record.directives.length > 0 ? record.prologueEnd : undefined,
  isEsm: record.isEsm,
});

module.exports = { asReading, babelReading };
