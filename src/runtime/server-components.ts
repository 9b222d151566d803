import * as runtime from './index.js';
import { __classes, described } from './self-describing.js';

/*
 * `burin` for server components. The browser never runs their code, so it has no definition of their slots, and each
 * must describe itself.
 */

export * from './index.js';

type SlotFunction = (...given: never[]) => (options: never) => Record<string, string>;

const describing = <Make extends SlotFunction>(make: Make): Make =>
  ((...given) => {
    const classesFor = make(...given);
    return options =>
      __classes(Object.fromEntries(Object.entries(classesFor(options)).map(([name, slot]) => [name, described(slot)])));
  }) as Make;

export const makeStyles = /*#__PURE__*/ describing(runtime.makeStyles);
export const __styles = /*#__PURE__*/ describing(runtime.__styles);
export const __css = /*#__PURE__*/ describing(runtime.__css);
export { __classRules, makeClasses, makeVariants } from './unextracted.js';
