// A browser's cascade for the few selectors and properties that load-order.test.js generates. It shares no code or
// table with src/stylesheet/.
const assert = require('node:assert/strict');

/** For each selector, what must hold for it to match, the box that it styles, and its specificity. */
const SELECTORS = {
  '&': { needs: [], box: 'self', specificity: 10 },
  '&:hover': { needs: ['hover'], box: 'self', specificity: 20 },
  '&:focus': { needs: ['focus'], box: 'self', specificity: 20 },
  '&[open]': { needs: ['open'], box: 'self', specificity: 20 },
  '&:where([open])': { needs: ['open'], box: 'self', specificity: 10 },
  '&:hover:focus': { needs: ['hover', 'focus'], box: 'self', specificity: 30 },
  '&::before': { needs: [], box: 'before', specificity: 11 },
  '& .child': { needs: [], box: 'child', specificity: 20 },
  '&>*': { needs: [], box: 'child', specificity: 10 },
  '& p': { needs: [], box: 'child', specificity: 11 },
  p: { needs: [], box: 'self', specificity: 1 },
  '.child': { needs: [], box: 'self', specificity: 10 },
};

const CONDITIONS = { '(min-width: 500px)': 'medium', '(min-width: 1000px)': 'wide' };
const STATES = ['hover', 'focus', 'open', 'medium', 'wide'];

function longhandsOf(property, rtl) {
  const [start, end] = rtl ? ['right', 'left'] : ['left', 'right'];
  const covered = {
    padding: ['padding-top', 'padding-right', 'padding-bottom', 'padding-left'],
    'padding-inline': [`padding-${start}`, `padding-${end}`],
    'padding-inline-start': [`padding-${start}`],
    'padding-block-start': ['padding-top'],
    'inline-size': ['width'],
  };
  return covered[property] ?? [property];
}

/** One `@media` rule can hold several blocks, such as a declaration and its mirrored form. */
function parseRule(css) {
  const [, condition, blocks = css] = /^@media ([^{]+)\{(.*)\}$/.exec(css) ?? [];
  return [...blocks.matchAll(/([^{}]+)\{([^}]*)\}/g)].map(([, selector, body]) =>
    parseBlock(selector, body, condition),
  );
}

function parseBlock(selector, body, condition) {
  const className = /^\.([fr_]\w+)/.exec(selector)?.[1];
  const model = SELECTORS[className ? selector.replace(`.${className}`, '&') : selector];
  assert.ok(model && (!condition || CONDITIONS[condition]), `The model lacks ${selector} or ${condition}`);
  const needs = condition ? [...model.needs, CONDITIONS[condition]] : model.needs;
  const declarations = body
    .split(';')
    .filter(Boolean)
    .map(text => text.split(':'));
  return { ...model, needs, className, declarations };
}

/**
 * The value of each longhand on a `<p class="child">` and its `::before`, given the classes that it and its parent have.
 * `rules` come from `parseRule`, in the order of the document.
 */
function computedStyle(rules, { own, parent, states, rtl }) {
  const matching = rules.filter(
    ({ className, box, needs }) =>
      (!className || (box === 'child' ? parent : own).has(className)) && needs.every(state => states.includes(state)),
  );
  const style = {};
  for (const { box, declarations } of matching.sort((a, b) => a.specificity - b.specificity)) {
    for (const [property, value] of declarations) {
      for (const longhand of longhandsOf(property, rtl))
        style[box === 'before' ? `::before ${longhand}` : longhand] = `${property}:${value}`;
    }
  }
  return style;
}

/** As `mergeClasses`: the last entry for a key stands, and 0 clears it. */
function merge(classMaps, rtl) {
  const entries = Object.values(Object.assign({}, ...classMaps)).filter(Boolean);
  return entries.map(entry => (Array.isArray(entry) ? entry[Number(rtl)] : entry));
}

module.exports = { CONDITIONS, SELECTORS, STATES, computedStyle, merge, parseRule };
