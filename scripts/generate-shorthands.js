// Writes src/compiler/shorthand-table.ts. Run with: node scripts/generate-shorthands.js
const fs = require('node:fs');
const path = require('node:path');
const properties = require('mdn-data/css/properties.json');
const prettier = require('prettier');

const TARGET = path.join(__dirname, '../src/compiler/shorthand-table.ts');

// A shorthand has to clear the same keys as it does in precompiled libraries, so the table departs from mdn-data
// wherever @griffel/core 1.21.4 does.
const NOT_SHORTHANDS = /^(-|border-(block|inline|color|style|width)|corner-|grid-gap|interest-delay|timeline-trigger)/;
const ADDED = { border: ['border-top', 'border-right', 'border-bottom', 'border-left'] };
const REMOVED = {
  border: ['border-color', 'border-style', 'border-width'],
  caret: ['caret-animation'],
  columns: ['column-height'],
};

const camelCase = name => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

function partsOf(name) {
  const computed = properties[name]?.computed;
  return Array.isArray(computed) ? computed.flatMap(part => [part, ...partsOf(part)]) : [];
}

function row(name) {
  const shorthand = camelCase(name);
  const longhands = [...new Set([...partsOf(name), ...(ADDED[name] ?? [])])]
    .filter(part => !REMOVED[name]?.includes(part))
    .map(camelCase)
    .sort()
    .map(longhand => (longhand.startsWith(shorthand) ? longhand.slice(shorthand.length) : longhand));
  return `${shorthand}: '${longhands.join(' ')}',`;
}

async function generate() {
  const names = Object.keys(properties).filter(name => !NOT_SHORTHANDS.test(name) && partsOf(name).length > 0);
  const source = `// Generated from mdn-data by scripts/generate-shorthands.js. Do not edit.

    /** What each shorthand sets. A capitalised word continues the shorthand's name, which keeps the download small. */
    export const SHORTHANDS: Readonly<Record<string, string>> = {
      ${names.sort().map(row).join('\n')}
    };`;
  return prettier.format(source, { ...(await prettier.resolveConfig(TARGET)), filepath: TARGET });
}

module.exports = { generate, TARGET };

if (require.main === module) generate().then(source => fs.writeFileSync(TARGET, source));
