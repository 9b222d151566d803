const { parse } = require('@babel/parser');
const { traverseFast } = require('@babel/types');

const HELPER = /^__(styles|resetStyles|staticStyles|css|resetCSS|staticCSS)$/;
const STYLE_FUNCTION = /^make(Reset|Static)?Styles$/;

const nameOf = node => node.name ?? node.value;

/** A literal's value. Anything else, such as a template with an asset's URL, gives its source text. */
function valueOf(node, code) {
  if (node.type === 'NullLiteral') return null;
  if (node.type === 'TemplateLiteral' && node.quasis.length === 1) return node.quasis[0].value.cooked;
  if (node.type === 'ArrayExpression') return node.elements.map(element => valueOf(element, code));
  if (node.type === 'UnaryExpression' && node.operator === '-') return -valueOf(node.argument, code);
  if (node.type === 'ObjectExpression' && node.properties.every(property => property.value)) {
    return Object.fromEntries(node.properties.map(({ key, value }) => [nameOf(key), valueOf(value, code)]));
  }
  return /^(String|Numeric|Boolean)Literal$/.test(node.type) ? node.value : code.slice(node.start, node.end);
}

function findCalls(code, pattern) {
  const ast = parse(code, { sourceType: 'unambiguous', plugins: ['typescript', 'jsx'] });
  const exportedAs = new Map();
  const calls = [];
  traverseFast(ast, node => {
    if (node.type === 'CallExpression') calls.push(node);
    if (node.type === 'ImportSpecifier') exportedAs.set(node.local.name, nameOf(node.imported));
    if (node.type === 'ObjectPattern') {
      for (const { key, value } of node.properties) if (value?.name) exportedAs.set(value.name, nameOf(key));
    }
  });
  return calls.flatMap(call => {
    const callee = call.callee.expressions?.at(-1) ?? call.callee;
    const name = callee.property ? nameOf(callee.property) : (exportedAs.get(callee.name) ?? callee.name);
    return pattern.test(name) ? [{ name, args: call.arguments.map(argument => valueOf(argument, code)) }] : [];
  });
}

/** The `{ name, args }` of each call to `__styles` and its kin, however the helper was imported, in source order. */
const compiledCalls = code => findCalls(code, HELPER);

/** The same for calls to `makeStyles`, `makeResetStyles` and `makeStaticStyles`. */
const uncompiledCalls = code => findCalls(code, STYLE_FUNCTION);

module.exports = { HELPER, STYLE_FUNCTION, compiledCalls, uncompiledCalls };
