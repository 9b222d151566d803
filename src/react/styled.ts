import isValidAttribute from '@emotion/is-prop-valid';
import { createElement, forwardRef } from 'react';
import type { ComponentPropsWithRef, CSSProperties, ElementType, JSX, ReactNode } from 'react';
import { cx, failUncompiled, type Interpolation, type Printable, type StyledSelector } from '../runtime/tags.js';

type PropsOf<Base extends ElementType, Own> = Own & Omit<ComponentPropsWithRef<Base>, keyof Own | 'as'>;

export interface StyledComponent<Base extends ElementType, Own> extends StyledSelector {
  <As extends ElementType>(props: { as: As } & PropsOf<As, Own>): ReactNode;
  // Last, because this is the signature that `ComponentProps` and `styled(Component)` see.
  (props: { as?: undefined } & PropsOf<Base, Own>): ReactNode;
  displayName?: string;
}

type FromProps<Props> = (props: Props) => string | number | Printable | false | null | undefined;

export type StyledTag<Base extends ElementType, Inherited = unknown> = <Own = unknown>(
  strings: TemplateStringsArray,
  ...values: (Interpolation | FromProps<NoInfer<PropsOf<Base, Inherited & Own>>>)[]
) => StyledComponent<Base, Inherited & Own>;

export type Styled = {
  <Base extends ElementType, Own>(base: StyledComponent<Base, Own>): StyledTag<Base, Own>;
  <Base extends ElementType>(base: Base): StyledTag<Base>;
  (customElement: `${string}-${string}`): StyledTag<'div'>;
} & { readonly [Tag in keyof JSX.IntrinsicElements]: StyledTag<Tag> };

type Props = Record<string, unknown> & { as?: ElementType; className?: string; style?: CSSProperties };

/** What the build puts in place of a template. */
interface Compiled {
  name: string;
  class: string;
  vars?: Record<string, [FromProps<Props>, unit?: string, isInherited?: 1]>;
}

const KEYWORD = /^\s*(inherit|initial|unset|revert(-layer)?)\s*$/i;
const IMPORTANT = /\s*!\s*important\s*$/i;

let warned: Set<string> | undefined;

function warnOnce(message: string): void {
  if (!(warned ??= new Set()).has(message)) console.warn(message);
  warned.add(message);
}

/** What a custom property must hold for `var()` to act as nearly as it can like `text` in its place. */
function carried(text: string, name: string, isInherited?: 1): string {
  const value = text.replace(IMPORTANT, '');
  const keyword = KEYWORD.exec(value)?.[1].toLowerCase();
  if (process.env.NODE_ENV !== 'production') {
    const isUnset = !keyword || keyword === 'unset' || keyword === (isInherited ? 'inherit' : 'initial');
    if (value !== text || !isUnset) {
      const effect = isUnset ? 'whose `!important` is lost' : 'which acts as `unset`';
      warnOnce(`burin: a function in ${name} gave \`${text}\`, ${effect}. Write that in the template itself.`);
    }
  }
  // A keyword would apply to the custom property, and React leaves an empty one out.
  return keyword ? 'initial' : value || ' ';
}

function create(base: ElementType, compiled: Compiled): unknown {
  if (Array.isArray(compiled)) failUncompiled('styled');
  const wrapsStyled = !!(base as Partial<StyledSelector>).__wyw_meta;
  const component = forwardRef<unknown, Props>((props: Props, ref) => {
    // A styled base must render too, for its classes and variables, so `as` is passed down to the innermost.
    const element = (!wrapsStyled && props.as) || base;
    const isElement = typeof element === 'string' && !element.includes('-');
    const passed: Props = {};
    for (const key in props) {
      if (key === 'as' ? wrapsStyled : !isElement || isValidAttribute(key)) passed[key] = props[key];
    }
    if (compiled.vars) {
      const style: Record<string, string> = {};
      for (const [name, [compute, unit = '', isInherited]] of Object.entries(compiled.vars)) {
        const value = compute(props);
        if (value !== undefined && value !== null && value !== false) {
          style[`--${name}`] = carried(`${value}${unit}`, compiled.name, isInherited);
        } else if (typeof base !== 'string') {
          // Or it would be inherited from an enclosing instance. An element's rule does the same.
          style[`--${name}`] = 'initial';
        }
      }
      passed.style = { ...style, ...props.style };
    }
    return createElement(element, { ...passed, ref, className: cx(props.className, compiled.class) });
  });
  return Object.assign(component, {
    displayName: compiled.name,
    __wyw_meta: { className: compiled.class, extends: base },
  });
}

const apply = (base: ElementType): unknown => create.bind(null, base);

/** A component with one class, written as a template: `styled.a`, `styled('a')` or `styled(Component)`. */
export const styled = /*#__PURE__*/ new Proxy(apply, {
  get: (own, tag) => (tag in own || typeof tag === 'symbol' ? own[tag as never] : apply(tag as ElementType)),
}) as Styled;
