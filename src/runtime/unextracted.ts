import { __classRules as classRules } from './default-renderer.js';
import { makeClasses as classes, makeVariants as variants } from './hookless.js';
import { shared } from './sequences.js';

// In a server component, rules that no build has extracted have no way to the page.

const warning = <Make extends (...given: never[]) => unknown>(make: Make): Make =>
  ((...given) => {
    if (shared('burin.unextracted', { count: 0 }).count++ === 0) {
      console.error(
        "burin: a server component's styles were not extracted, so the page may lack them. In Next.js, add `withBurin` from burin/next to the config.",
      );
    }
    return make(...given);
  }) as Make;

export const __classRules = /*#__PURE__*/ warning(classRules);
export const makeClasses = /*#__PURE__*/ warning(classes);
export const makeVariants = /*#__PURE__*/ warning(variants);
