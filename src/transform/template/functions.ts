import type { Node } from '@babel/types';
import type { Rule } from '../../compiler/index.js';
import { isFunction, unwrap } from '../../modules/index.js';
import type { Expression } from '../edit.js';
import type { CallContext } from '../kind.js';
import type { PlaceKind } from './places.js';

// A function in a template gives a custom property, which is not quite text in its place. This file has the difference.

/** One word of a declaration's value that has a function in it, such as `-${props => props.gap}px`. */
export interface Variable {
  name: string;
  property: string;
  /** The word's functions, and the text before and between them. */
  parts: (Node | string)[];
  /** The text after the last function. */
  unit: string;
}

const BY_ATTRIBUTE = 'Write a rule for each case, and choose by an attribute: `&[data-dim="true"] { opacity: 0.5; }`.';

const MISPLACED: Record<Exclude<PlaceKind, 'value' | 'comment'>, [where: string, hint: string]> = {
  selector: ['in a selector', BY_ATTRIBUTE],
  condition: [
    "in an at-rule's condition or name",
    'Use a constant, or write a rule for each case: `@media (width > 40em) { &[data-wide="true"] { … } }`.',
  ],
  descriptor: ['in an at-rule that belongs to no element', 'Use a constant: `font-family: ${family};`.'],
  string: ['in a string', 'Let it give the whole string: `content: ${props => JSON.stringify(props.label)};`.'],
  url: ['in url()', 'Let it give the whole url(): background-image: ${props => `url("${props.photo}")`};'],
  property: [
    "in a property's name",
    'Write each property out: `margin-left: ${props => (props.side === "left" ? 8 : 0)}px;`.',
  ],
  declarations: [
    'in place of whole declarations',
    `Write \`opacity: \${props => (props.dim ? 0.5 : 1)};\`. Or w${BY_ATTRIBUTE.slice(1)}`,
  ],
  name: [
    'in the name of a CSS function or variable',
    'Let it give the whole call: color: ${props => `var(--${props.tone})`};',
  ],
};

/** Whether a function may stand in such a place. If not, says so. */
export function checkPlace(node: Node, kind: PlaceKind, context: CallContext): boolean {
  if (kind === 'value' || kind === 'comment') return true;
  const [where, hint] = MISPLACED[kind];
  const summary = `A function can only give a declaration's value, as var() does, so it can't stand ${where}.`;
  context.fail(node, 'misplaced-function', summary, hint);
  return false;
}

const INHERITED =
  /^(-\w+-)?((accent-|caret-|scrollbar-|tap-highlight-)?color(-scheme)?|(font|list-style|fill|stroke|marker|word|white-space|hyphen\w+|text-(align|emphasis|wrap|underline|fill|stroke))(-.+)?|text-(indent|justify|shadow|transform|rendering|orientation|anchor|size-adjust)|line-(height|break)|letter-spacing|border-(collapse|spacing)|overflow-wrap|caption-side|empty-cells|cursor|direction|visibility|pointer-events|quotes|tab-size|writing-mode|image-rendering|paint-order|orphans|widows)$|^--/;

/** A CSS-wide keyword applies to the custom property, and leaves the declaration `unset`. That equals this one. */
const keywordOf = (property: string): string => (INHERITED.test(property.toLowerCase()) ? 'inherit' : 'initial');

/** The strings that a function's text shows it to give. */
function resultsOf(given: Node | null | undefined): { node: Node; text: string }[] {
  const node = given && unwrap(given);
  switch (node?.type) {
    case 'StringLiteral':
      return [{ node, text: node.value }];
    case 'TemplateLiteral':
      return [{ node, text: node.quasis.map(({ value }) => value.raw).join('_') }];
    case 'ConditionalExpression':
    case 'IfStatement':
      return [node.consequent, node.alternate].flatMap(resultsOf);
    case 'LogicalExpression':
    case 'BinaryExpression':
      return /^(\+|&&|\|\||\?\?)$/.test(node.operator) ? resultsOf(node.right) : [];
    case 'BlockStatement':
      return node.body.flatMap(resultsOf);
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(resultsOf));
    case 'ReturnStatement':
      return resultsOf(node.argument);
    default:
      return [];
  }
}

function checkResults({ parts, property }: Variable, context: CallContext): void {
  const bodies = parts.flatMap(part => {
    const node = typeof part === 'string' ? undefined : unwrap(part);
    return node && isFunction(node) ? [(node as Node & { body: Node }).body] : [];
  });
  for (const { node, text } of bodies.flatMap(resultsOf)) {
    const warn = (summary: string, hint: string): void => context.warn(node, 'function-result', summary, hint);
    if (/!\s*important\s*$/i.test(text)) {
      warn(
        "`!important` can't come from a function.",
        `Write it after the function: \`${property}: \${…} !important;\`.`,
      );
    } else if (/^(inherit|initial|revert(-layer)?)$/.test(text) && text !== keywordOf(property)) {
      const hint = `Give it a rule, and choose that by an attribute: \`&[data-plain="true"] { ${property}: ${text}; }\`.`;
      warn(`From a function, \`${text}\` acts on \`${property}\` as \`unset\` does.`, hint);
    } else if (/url\(\s*['"]?\.\.?\//i.test(text)) {
      const hint = 'Import the file, and give `url("${file}")`.';
      warn('The bundler does not see a URL that a function gives, so the browser looks for it beside the page.', hint);
    }
  }
}

/** Whether a selector's subject may be the element with the class, or lie inside it. */
function staysInside(selector: string, className: string): boolean {
  const outer = selector.replace(/:(has|not|nth-[\w-]+)\((?:[^()]|\([^()]*\))*\)|\[[^\]]*\]/g, '');
  const at = outer.lastIndexOf(`.${className}`);
  return at >= 0 && !/^[^\s>+~]*\s*[+~]/.test(outer.slice(at));
}

function checkReach({ name, parts }: Variable, rules: Rule[], className: string, context: CallContext): void {
  const { list } = require('postcss') as typeof import('postcss').default;
  const use = `var(--${name})`;
  const css = rules.find(rule => rule.css.includes(use))?.css;
  if (!css || /@(-\w+-)?keyframes |@scope\b/.test(css)) return;
  const selectors = css.slice(0, css.indexOf(use)).split('{').at(-2) ?? '';
  const outside = list.comma(selectors).find(selector => !staysInside(selector, className));
  if (outside === undefined) return;
  context.warn(
    parts.find(part => typeof part !== 'string')!,
    'function-out-of-reach',
    `A function's value reaches only the component's element and what is inside it, and \`${outside}\` selects others.`,
    'Use a constant, or put the declaration in a component that is or holds that element.',
  );
}

// Compiled code carries these two, so that they also work with Linaria's runtime.
const JOIN =
  '(function (parts) { return function (props) { var text = ""; for (var i = 0; i < parts.length; i++) { var value = typeof parts[i] == "function" ? parts[i](props) : parts[i]; if (value == null || value === false) return; text = text.concat(value); } return text; }; })';
const RENAME =
  '(function (compute, names, suffix) { return function (props) { var value = compute(props); return value && "".concat(value).replace(/[\\w-]+(?![\\w(-])/g, function (word) { return names.indexOf(word) < 0 ? word : word + suffix; }); }; })';

/** The names, as written, of the keyframes that the template renames. */
const keyframesIn = (rules: Rule[], suffix: string): string[] =>
  rules.flatMap(({ css }) =>
    [...css.matchAll(/@(?:-\w+-)?keyframes ([^\s{]+)\{/g)].flatMap(([, name]) =>
      name.endsWith(suffix) ? name.slice(0, -suffix.length) : [],
    ),
  );

/** Warns of what a custom property can't do, and gives the variable's entry in the compiled component. */
export function compileVariable(
  variable: Variable,
  rules: Rule[],
  className: string,
  context: CallContext,
): Expression {
  checkResults(variable, context);
  checkReach(variable, rules, className, context);
  const { property } = variable;
  const names = /^(-\w+-)?animation(-name)?$/i.test(property) ? keyframesIn(rules, `-${className}`) : [];
  const isRenamed = names.length > 0 && !/^m?s$/.test(variable.unit);
  const [parts, unit] =
    isRenamed && variable.unit ? [[...variable.parts, variable.unit], ''] : [variable.parts, variable.unit];
  const call = (code: string, ...inputs: Expression[]): Expression => ({
    callee: { code },
    arguments: inputs,
    pure: true,
  });
  const items = parts.map((part): Expression => (typeof part === 'string' ? { data: part } : { kept: part }));
  const joined = items.length > 1 ? call(JOIN, { array: items }) : items[0];
  const compute = isRenamed ? call(RENAME, joined, { data: names }, { data: `-${className}` }) : joined;
  const isInherited = !unit && keywordOf(property) === 'inherit';
  return { array: [compute, { data: unit }, ...(isInherited ? [{ data: 1 }] : [])] };
}
