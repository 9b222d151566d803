import { toBuckets } from '../compiler/index.js';
import type { CascadeRule } from './cascade.js';

/**
 * Defines the wrappers that `src/transform/run-time.ts` calls. Several builds on one page share them, and each adds its
 * rules. No compiler comes after this, so it is written for any browser.
 */
export const WRAPPERS = `(function (g) {
  if (g.__burinAdd) return;
  var conflicting = {}, all = {}, renderers = [];
  function join(a, b) {
    var both = {}, key;
    for (key in a) both[key] = a[key];
    for (key in b) both[key] = (both[key] || []).concat(b[key]);
    return both;
  }
  g.__burinAdd = function (moreConflicting, moreOfAll) {
    conflicting = join(conflicting, moreConflicting);
    all = join(all, moreOfAll);
    renderers = renderers.filter(function (reference) {
      var renderer = reference.deref();
      if (renderer) renderer.insertCSSRules(moreOfAll);
      return renderer;
    });
  };
  g.__burinLeft = function (make, styles) {
    return function () {
      var hook = make.apply(this, arguments), known, insert;
      return function (options) {
        if (known !== conflicting) insert = styles({}, (known = conflicting));
        insert(options);
        return hook.apply(this, arguments);
      };
    };
  };
  g.__burinRenderer = function (create) {
    return function (target) {
      var renderer = create.apply(this, arguments);
      if (!target || target === g.document) return renderer;
      if (g.WeakRef) renderers.push(new WeakRef(renderer));
      renderer.insertCSSRules(all);
      return renderer;
    };
  };
})(globalThis);`.replace(/\n */g, '');

/** The extracted rules that the JavaScript needs too. */
export interface RunTimeRules {
  /** For the renderer of each call that is left. */
  conflictingRules: CascadeRule[];
  /** For each renderer of another document. */
  all: CascadeRule[];
}

/** Renderers know no bucket for templates. Their place is between resets and plain declarations. */
export const forRenderer = (rules: CascadeRule[]): object =>
  toBuckets(rules.map(rule => (rule.bucket === 'g' ? { ...rule, bucket: 'r', priority: 1 } : rule)));

const asJson = (rules: CascadeRule[]): string =>
  JSON.stringify(forRenderer(rules)).replace(
    /[\u2028\u2029<]/g,
    char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** One line of JavaScript, to run before any module for which `needsScript` holds. */
export function scriptFor({ conflictingRules, all }: RunTimeRules): string {
  const add =
    conflictingRules === all
      ? `(function (rules) { globalThis.__burinAdd(rules, rules); })(${asJson(all)});`
      : `globalThis.__burinAdd(${asJson(conflictingRules)}, ${asJson(all)});`;
  return WRAPPERS + add;
}
