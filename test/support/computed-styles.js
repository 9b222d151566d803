const assert = require('node:assert/strict');

const SHOWN_DIFFERENCES = 25;

/** Runs in the page. Ends transitions, and holds endless animations at one moment, so that keyframes count too. */
async function settle() {
  for (let frame = 0; frame < 3; frame++) {
    await new Promise(requestAnimationFrame);
    for (const animation of document.getAnimations()) {
      if (Number.isFinite(animation.effect.getComputedTiming().endTime)) animation.finish();
      else {
        animation.pause();
        animation.currentTime = 300;
      }
    }
  }
}

/** Runs in the page. Returns JSON, which crosses to Node far faster than objects do. */
function collect() {
  const standard = [...getComputedStyle(document.documentElement)].filter(name => !name.startsWith('--'));
  // Not every Chromium lists custom properties in a computed style, so their names come from the sheets.
  const innerOf = element => element.shadowRoot ?? element.contentDocument;
  const rootsIn = root => [
    root,
    ...[...root.querySelectorAll('*')].flatMap(item => innerOf(item) ?? []).flatMap(rootsIn),
  ];
  const rules = rootsIn(document)
    .flatMap(root => [...root.styleSheets, ...root.adoptedStyleSheets])
    .flatMap(sheet => [...sheet.cssRules].map(rule => rule.cssText));
  const custom = [...new Set(rules.join('').match(/--[\w-]+(?=:)/g))];
  const styles = {};

  function record(label, style, inherited) {
    const own = custom.map(name => style.getPropertyValue(name));
    const values = (styles[label] = {});
    for (const name of standard) values[name] = style.getPropertyValue(name);
    custom.forEach((name, i) => own[i] !== (inherited[i] ?? '') && (values[name] = own[i]));
    return own;
  }

  function visit(element, place, inherited) {
    const name = element.dataset.testid ?? [...element.classList].find(name => name.startsWith('fui-'));
    const label = `${place} <${element.localName}>${name ? ` ${name}` : ''}`;
    const own = record(label, getComputedStyle(element), inherited);
    for (const pseudo of ['::before', '::after']) {
      const style = getComputedStyle(element, pseudo);
      if (style.content !== 'none') record(label + pseudo, style, own);
    }
    [...element.children, ...(innerOf(element)?.children ?? [])]
      .filter(child => !child.matches('head, script, style, link, template, body > div[hidden], next-route-announcer'))
      .forEach((child, i) => visit(child, `${place}.${i}`, own));
  }

  visit(document.documentElement, '0', []);
  return JSON.stringify(styles).replaceAll(location.origin, '');
}

/**
 * `{ label: { property: value } }` for every element, and every `::before` and `::after` that exists, inside frames
 * and shadow roots too. A custom property is listed where it differs from the parent's. URLs lose the page's origin.
 */
async function computedStyles(page) {
  // With scripts off, no frame's callback runs.
  if (!page.hasScriptsOff) await page.evaluate(settle);
  return JSON.parse(await page.evaluate(collect));
}

const keysOf = (a, b) => [...new Set([...Object.keys(a), ...Object.keys(b)])];

/** A line for each difference between two results of `computedStyles`. `normalize(value, property)` sees both sides. */
function styleDifferences(actual, expected, { normalize = value => value } = {}) {
  return keysOf(actual, expected).flatMap(label => {
    const [got, wanted] = [actual[label], expected[label]];
    if (!got || !wanted) return `${label} is ${got ? 'unexpected' : 'missing'}`;
    return keysOf(got, wanted)
      .filter(name => got[name] !== wanted[name])
      .filter(name => !(name in got && name in wanted && normalize(got[name], name) === normalize(wanted[name], name)))
      .map(name => `${label} has ${name}: ${got[name]}; expected ${wanted[name]}`);
  });
}

function assertSameStyles(actual, expected, options) {
  const lines = styleDifferences(actual, expected, options);
  if (lines.length) assert.fail(`${lines.length} differences:\n${lines.slice(0, SHOWN_DIFFERENCES).join('\n')}`);
}

/**
 * A custom property keeps its text, in which a minifier drops spaces after commas and zeros before points. In a gradient
 * or a polygon, it writes the position `0%` as `0`.
 */
function withoutSpelling(value, property) {
  if (property === 'background-image' || property === 'clip-path') return value.replace(/(?<=[ (])0%/g, '0px');
  return property.startsWith('--') ? value.replace(/,\s+/g, ',').replace(/\b0\./g, '.') : value;
}

module.exports = { assertSameStyles, computedStyles, styleDifferences, withoutSpelling };
