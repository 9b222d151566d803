// The TypeScript app with the same styles as CSS Modules: one `.module.css` beside each component.
const fs = require('node:fs');
const path = require('node:path');
const { fileOf, prepareApp } = require('./typescript');

const kebab = name => name.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`);

function rulesOf(selector, style) {
  const entries = Object.entries(style);
  const declarations = entries.flatMap(([key, value]) => (typeof value === 'object' ? [] : `${kebab(key)}: ${value};`));
  const nested = entries.flatMap(([key, value]) => {
    if (typeof value !== 'object') return [];
    return key.startsWith('@') ? `${key} {\n${rulesOf(selector, value)}}\n` : rulesOf(selector + key, value);
  });
  return `${selector} {\n  ${declarations.join('\n  ')}\n}\n${nested.join('')}`;
}

function prepareCssModules(size) {
  const { Builder } = require('../../dist/src/builder');
  const { folder } = prepareApp(size);
  const builder = new Builder({ cache: false }, { root: folder });
  for (let i = 0; i < size; i++) {
    const file = path.join(folder, fileOf(i));
    const text = fs.readFileSync(file, 'utf8');
    const [{ call, values }] = builder.compileSync({ file, text }, { extract: true }).calls;
    const css = Object.entries(values[0]).map(([slot, style]) => rulesOf(`.${slot}`, style));
    fs.writeFileSync(file.replace('.tsx', '.module.css'), css.join(''));
    const script = `${text.slice(0, call.node.start)}() => classes${text.slice(call.node.end)}`
      .replace('makeStyles, mergeClasses, shorthands, Text, tokens }', 'Text }')
      .replace('focusRing, formatCount, row, stack, truncate,', 'formatCount,')
      .replace(
        /import \{ breakpoints.*/,
        `import classes from './Card${i}.module.css';\nimport mergeClasses from 'clsx';`,
      );
    fs.writeFileSync(file, script);
  }
  return { folder, size };
}

module.exports = { prepareCssModules };
