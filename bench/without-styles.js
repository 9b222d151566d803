// Makes the same page with no styles at all, to tell what styles cost. It is a webpack loader, and has a Vite plugin.
const { Builder } = require('../dist/src/builder');

let builder;

function withoutStyles(text, file) {
  if (/@griffel.core.src.mergeClasses\.js$/.test(file))
    return "export const mergeClassesCachedResults = {}, mergeClasses = (...names) => names.filter(Boolean).join(' ');";
  builder ??= new Builder({ cache: false }, { root: __dirname });
  const [input, options] = [
    { file, text },
    { extract: true, editsTree: true },
  ];
  const { calls = [] } = builder.wants(input, options) ? builder.compileSync(input, options) : {};
  for (const { call, slots } of calls.toSorted((a, b) => b.call.node.start - a.call.node.start))
    text = `${text.slice(0, call.node.start)}(() => ${slots ? '({})' : "''"})${text.slice(call.node.end)}`;
  return text;
}

module.exports = function (text) {
  return withoutStyles(text, this.resourcePath);
};
module.exports.plugin = {
  name: 'without-styles',
  enforce: 'pre',
  transform: (text, id) => (/\.jsx?$/.test(id) ? withoutStyles(text, id) : undefined),
};
