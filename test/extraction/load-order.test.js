const assert = require('node:assert/strict');
const { test } = require('node:test');
const fc = require('fast-check');
const { compileReset, compileSlots, compileStatic } = require('../../dist/src/compiler');
const { Cascade } = require('../../dist/src/stylesheet/cascade');
const { planSheets } = require('../../dist/src/stylesheet/plan');
const { number, ShortNames } = require('../../dist/src/stylesheet/short-names');
const { __slots } = require('../../dist/src/runtime/slot-strings');
const { runs } = require('../support/property');
const { computedStyle, CONDITIONS, merge, parseRule, SELECTORS, STATES } = require('./cascade-model');

const RUNS = runs(600);
const FAMILIES = [
  ['padding', 'paddingInline', 'paddingInlineStart', 'paddingBlockStart', 'paddingLeft', 'paddingRight', 'paddingTop'],
  ['paddingLeft', 'paddingRight'],
  ['width', 'inlineSize', 'top'],
];

const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const index = fc.nat(59);
const at = (items, i) => items[i % items.length];
const unique = items => [...new Set(items)];

/** One family of properties to a build, so that most rules compete. */
function modulesOf(properties) {
  const declaration = fc.record({
    property: fc.constantFrom(...properties),
    value: fc.constantFrom('1px', '2px', '3px'),
    selector: fc.oneof(fc.constant('&'), fc.constantFrom(...Object.keys(SELECTORS).filter(key => key[0] === '&'))),
    condition: fc.constantFrom('', '', ...Object.keys(CONDITIONS)),
  });
  const kind = fc.constantFrom('slots', 'slots', 'slots', 'slots', 'slots', 'slots', 'reset', 'p', '.child');
  return list(fc.record({ kind, styles: list(list(declaration, 1, 3), 1, 2) }), 2, 8);
}

const scenario = fc.record({
  modules: fc.constantFrom(...FAMILIES).chain(modulesOf),
  chunks: list(list(index, 0, 2), 3, 8),
  entries: list(list(index, 1, 2), 1, 3),
  lazyGroups: list(fc.record({ chunks: list(index, 1, 3), parents: list(index, 1, 2) }), 1, 6),
  visits: list(fc.record({ entry: index, steps: list(fc.tuple(index, list(index, 3, 3)), 2, 7) }), 1, 3),
  elements: list(
    fc.record({
      own: list(index, 1, 4),
      parent: list(index, 0, 2),
      off: fc.subarray(STATES, { maxLength: 3 }),
      rtl: fc.boolean(),
    }),
    8,
    8,
  ),
});

function styleOf(declarations) {
  const style = {};
  for (const { property, value, selector, condition } of declarations) {
    let block = style;
    if (condition) block = block[`@media ${condition}`] ??= {};
    if (selector !== '&') block = block[selector] ??= {};
    block[property] = value;
  }
  return style;
}

function compile({ kind, styles }) {
  const options = { salt: '', report: problem => assert.fail(JSON.stringify(problem)) };
  if (kind === 'slots') return compileSlots({ ...styles.map(styleOf) }, options);
  if (kind === 'reset') return compileReset(styleOf(styles[0]), options);
  const style = { [kind]: styleOf(styles[0].map(item => ({ ...item, selector: '&' }))) };
  return { ...compileStatic(style, options), isGlobal: true };
}

function graphOf(input) {
  const modules = input.modules.map((module, i) => ({ file: `${i}.js`, salt: '', calls: [compile(module)] }));
  const chunks = input.chunks.map(picks => ({ modules: unique(picks.map(i => at(modules, i))) }));
  const groupOf = picks => ({ chunks: unique(picks.map(i => at(chunks, i))), parents: [] });
  const entries = input.entries.map(groupOf).map(group => ({ ...group, entryChunk: group.chunks[0] }));
  const lazyGroups = input.lazyGroups.map(group => groupOf(group.chunks));
  const groups = [...entries, ...lazyGroups];
  lazyGroups.forEach((group, i) => {
    // The first parent is an earlier group, so that each can be reached. The others can make cycles.
    const parents = input.lazyGroups[i].parents.map((pick, n) =>
      at(n ? groups : groups.slice(0, entries.length + i), pick),
    );
    group.parents = unique(parents);
  });
  return { modules, entries, groups };
}

/** Yields the chunks that are on the page, in the order of their loading, after each group. */
function* visit({ entries, groups }, { entry, steps }) {
  const opened = [];
  const loaded = new Set();
  for (const [pick, shuffle] of steps) {
    const open = groups.filter(
      group => !opened.includes(group) && group.parents.some(parent => opened.includes(parent)),
    );
    const group = opened.length ? at(open, pick) : at(entries, entry);
    if (!group) return;
    opened.push(group);
    const waiting = [...group.chunks];
    for (const i of shuffle) if (waiting.length) loaded.add(...waiting.splice(i % waiting.length, 1));
    yield [...loaded];
  }
}

function classesOf(picks, calls, rtl) {
  const choices = calls.flatMap(call =>
    call.slots
      ? Object.values(call.slots).map(slot => ({ slot }))
      : call.ltr
        ? [{ reset: (rtl && call.rtl) || call.ltr }]
        : [],
  );
  const chosen = choices.length ? picks.map(i => at(choices, i)) : [];
  return new Set([
    ...merge(
      chosen.flatMap(({ slot }) => slot ?? []),
      rtl,
    ),
    ...chosen.flatMap(({ reset }) => reset ?? []),
  ]);
}

function assertSingleSheetWins(input, plan) {
  const graph = graphOf(input);
  const cascade = new Cascade(graph.modules, {});
  const sheets = plan(cascade, graph.groups);
  const parsed = new Map(cascade.rules.map(({ css }) => [css, parseRule(css)]));
  for (const route of input.visits) {
    for (const chunks of visit(graph, route)) {
      const calls = chunks.flatMap(chunk => chunk.modules).flatMap(module => module.calls);
      const onPage = chunks.flatMap(chunk => sheets.get(chunk) ?? []).map(({ css }) => css);
      const needed = calls.flatMap(call => call.rules).map(({ css }) => css);
      assert.deepEqual(
        needed.filter(css => !onPage.includes(css)),
        [],
        'A loaded module lacks its rules',
      );

      // A global rule of a chunk that has not loaded may be on the page or not.
      const single = [...parsed].flatMap(([css, blocks]) =>
        blocks.filter(block => block.className || onPage.includes(css)),
      );
      const split = onPage.flatMap(css => parsed.get(css));
      for (const { own, parent, off, rtl } of input.elements) {
        const states = STATES.filter(state => !off.includes(state));
        const element = { own: classesOf(own, calls, rtl), parent: classesOf(parent, calls, rtl), states, rtl };
        assert.deepEqual(
          computedStyle(split, element),
          computedStyle(single, element),
          `Wrong winner in:\n${onPage.join('\n')}`,
        );
      }
    }
  }
}

test("for any chunk graph and order of loading, the winning rule is the single sheet's", () => {
  fc.assert(
    fc.property(scenario, input => assertSingleSheetWins(input, planSheets)),
    RUNS,
  );
});

test('the same holds once small sheets and common rules have moved up', () => {
  fc.assert(
    fc.property(scenario, fc.constantFrom(0, 60, 200, 2000), (input, minSize) =>
      assertSingleSheetWins(input, (cascade, groups) => planSheets(cascade, groups, { minSize })),
    ),
    RUNS,
  );
});

test('with short names and short keys, every element gets the styles that it had', () => {
  fc.assert(
    fc.property(scenario, fc.boolean(), (input, hasShortKeys) => {
      const { modules } = graphOf(input);
      const calls = modules.flatMap(module => module.calls);
      for (const call of calls) if (call.ltr) call.resets = [call.ltr, call.rtl].filter(Boolean);
      const numbering = { keys: new Map(), classes: new Map() };
      number(numbering, modules);
      const names = new ShortNames(numbering, '', hasShortKeys);
      const shortCalls = calls.map(({ slots, ltr, rtl }) => ({
        slots: slots && {
          ...__slots(Object.fromEntries(Object.entries(slots).map(([name, slot]) => [name, names.printSlot(slot)]))),
        },
        ltr: ltr && names.classOf(ltr),
        rtl: rtl && names.classOf(rtl),
      }));
      const { rules } = new Cascade(modules, {});
      const stylesOf = (rename, given) =>
        input.elements.map(({ own, parent, off, rtl }) =>
          computedStyle(
            rules.flatMap(({ css }) => parseRule(rename(css))),
            {
              own: classesOf(own, given, rtl),
              parent: classesOf(parent, given, rtl),
              states: STATES.filter(state => !off.includes(state)),
              rtl,
            },
          ),
        );
      assert.deepEqual(
        stylesOf(css => names.renamed(css), shortCalls),
        stylesOf(css => css, calls),
      );
    }),
    RUNS,
  );
});

test('the same check rejects sheets that hold only the rules of their own chunk', () => {
  const ownRules = (cascade, { modules }) => {
    const texts = modules.flatMap(({ calls }) => calls[0].rules).map(({ css }) => css);
    return cascade.rules.filter(({ css }) => texts.includes(css));
  };
  const plan = (cascade, groups) =>
    new Map(groups.flatMap(({ chunks }) => chunks).map(chunk => [chunk, ownRules(cascade, chunk)]));
  const { errorInstance } = fc.check(
    fc.property(scenario, input => assertSingleSheetWins(input, plan)),
    { ...RUNS, endOnFailure: true },
  );
  assert.match(errorInstance.message, /^Wrong winner/);
});
