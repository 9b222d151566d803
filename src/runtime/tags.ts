/** Any styled component, as a selector. */
export interface StyledSelector {
  readonly __wyw_meta: { className: string; extends: unknown };
}

/** Keys are properties in camelCase, or nested selectors and at-rules. */
export interface CSSObject {
  [key: string]: string | number | false | null | undefined | (string | number)[] | CSSObject | Printable;
}

/** An object with its own `toString`, such as a colour. Types can't tell that from an inherited one. */
export type Printable = object & { toString(): string; call?: never; then?: never };

export type Interpolation = string | number | Printable | CSSObject | CSSObject[] | StyledSelector;

export function failUncompiled(tag: string): never {
  throw new Error(
    `burin: a \`${tag}\` template was not compiled. Build with burin/loader and BurinPlugin, or burin/vite.`,
  );
}

/** One class, with its CSS written as a template. The build replaces the call by the class's name. */
export const css: (strings: TemplateStringsArray, ...values: Interpolation[]) => string = () => failUncompiled('css');

/** Joins its truthy arguments. */
export const cx = (...classNames: (string | false | null | undefined | 0)[]): string =>
  classNames.filter(Boolean).join(' ');
