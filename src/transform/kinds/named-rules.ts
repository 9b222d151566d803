import hash from '@emotion/hash';
import type { CallExpression, Node } from '@babel/types';
import { toBuckets, type Named, type VariableOptions } from '../../compiler/index.js';
import { isStyle } from '../../compiler/argument.js';
import { relativePath } from '../../diagnostics/index.js';
import { isFunction, type Parsed } from '../../modules/index.js';
import path from 'node:path';
import { carrying, compileDefinition } from '../carried-rules.js';
import type { Expression } from '../edit.js';
import type { CallContext, CallKind, Compiled, Naming, StyleCall } from '../kind.js';
import { titleOf } from '../template/class-name.js';
import { interpolationsOf, templateOf } from '../template/tag.js';
import { keptString } from './css.js';
import { argumentsOf, onlyArgumentOf } from './style-function.js';

const isTemplate = ({ node }: StyleCall): boolean => node.type === 'TaggedTemplateExpression';
const calleeOf = (call: StyleCall): Node =>
  isTemplate(call) ? templateOf(call).tag : (call.node as CallExpression).callee;

/** The stand-in reads them too, for the styles that use the result. */
const inputs: CallKind['inputs'] = call =>
  (isTemplate(call) ? interpolationsOf(call) : onlyArgumentOf(call)).map(target => ({
    ...target,
    isReadInPlace: true,
  }));

/** What makes a name differ between packages. */
const ownerOf = (file: string, naming: Naming): string => `${naming.salt}${naming.packageOf(file)?.name ?? ''}`;

function named({ text, rules: own }: Named, context: CallContext): Compiled {
  const rules = [...own, ...context.carried];
  const inline = (): Expression => ({
    callee: context.helper('__namedRules'),
    arguments: [{ data: text }, context.withAssets(toBuckets(rules))],
    pure: true,
  });
  return { rules, replacement: context.extract === true || rules.length === 0 ? keptString(text) : inline() };
}

export const keyframes: CallKind = {
  name: 'keyframes',
  shape: [/^(Call|TaggedTemplate)Expression$/],
  isNamedByPackage: true,
  inputs,
  standIns(call, { file }, naming) {
    const frames = isTemplate(call) ? 'String.raw(frames, ...values)' : 'frames';
    const definition = `{ frames: ${frames}, owner: ${JSON.stringify(ownerOf(file, naming))} }`;
    return [[calleeOf(call), `Object((frames, ...values) => ${carrying(definition)})`]];
  },
  compile(call, values, context) {
    const raw = isTemplate(call) ? templateOf(call).quasi.quasis.map(({ value }) => value.raw) : undefined;
    const isValid = raw
      ? values.length === raw.length - 1 && values.every(value => typeof value === 'string' || Number.isFinite(value))
      : isStyle(values[0]);
    if (!isValid) {
      const summary = 'keyframes takes one object, or a template that interpolates only strings and numbers.';
      return void context.fail(call.node, 'bad-argument', summary, 'Write keyframes({ from: { … }, to: { … } }).');
    }
    const frames = context.normalize(raw ? String.raw({ raw }, ...values) : values[0]);
    const compiled = named(
      compileDefinition({ frames, owner: ownerOf(context.file.file, context.naming) }, context),
      context,
    );
    return raw ? { ...compiled, locate: () => call.node } : compiled;
  },
};

/** From the package, the file's path in it and the call's place, so it is the same in every app and on every machine. */
function variableNameOf(call: StyleCall, { file }: Parsed, naming: Naming): string {
  const manifest = naming.packageOf(file);
  const place = relativePath(manifest?.name ? path.dirname(manifest.file) : naming.root, file);
  const title = titleOf(call, file).replace(/\W/g, '');
  // With no hyphen before the hash, no title is a word that right-to-left text mirrors.
  return `--${title}_${hash(`${ownerOf(file, naming)}:${place}:${call.ordinal}`)}`;
}

const mayRepeat = (node: Node): boolean => isFunction(node) || /^(For|While|DoWhile|Class\w*Property)/.test(node.type);

const REPEATED: [summary: string, hint: string] = [
  'This makeVar() may run more than once, and would give the same variable each time.',
  'Write one call for each variable, at the top level of a module.',
];

function mistakeIn(options: unknown): [summary: string, hint: string] | undefined {
  const usage = "Write makeVar({ syntax: '<length>', initialValue: '0px', inherits: false }). Each key is optional.";
  if (!isStyle(options)) return ['makeVar() takes one object, or nothing.', usage];
  const { syntax, initialValue, inherits, ...rest } = options;
  const [unknown] = Object.keys(rest);
  if (unknown) return [`makeVar() has no \`${unknown}\`.`, usage];
  const has = (value: unknown, ...types: string[]): boolean => value === undefined || types.includes(typeof value);
  if (!has(syntax, 'string') || !has(initialValue, 'string', 'number') || !has(inherits, 'boolean'))
    return ['A key of this makeVar() has a value of the wrong type.', usage];
  if (syntax !== undefined && syntax !== '*' && initialValue === undefined)
    return ['A browser ignores a `syntax` that has no `initialValue`.', 'Add one.'];
  if ((syntax !== undefined || inherits === false) && /\bvar\(/.test(`${initialValue}`))
    return [
      "The `initialValue` of an @property rule can't use another variable.",
      'Give a fixed value, or only `initialValue`.',
    ];
  return undefined;
}

export const makeVar: CallKind = {
  name: 'makeVar',
  isNamedByPackage: true,
  inputs,
  standIns(call, file, naming) {
    const name = JSON.stringify(variableNameOf(call, file, naming));
    const rest = argumentsOf(call).length > 0 ? carrying(`{ variable: ${name}, options }`) : "''";
    return [[calleeOf(call), `Object((options = {}) => 'var(' + ${name} + ${rest} + ')')`]];
  },
  compile(call, values, context) {
    const given = argumentsOf(call).length === 0 ? {} : values[0];
    const mistake = call.ancestors.some(mayRepeat) ? REPEATED : mistakeIn(given);
    if (mistake) return void context.fail(call.node, 'bad-argument', ...mistake);
    const variable = variableNameOf(call, context.file, context.naming);
    const { text, rules } = compileDefinition(
      { variable, options: context.normalize(given as VariableOptions) },
      context,
    );
    return named({ text: `var(${variable}${text})`, rules }, context);
  },
};

/** A library's compiled `keyframes` or `makeVar`. This kind only gives it a stand-in. `precompiled.ts` extracts it. */
export const compiledName: CallKind = {
  name: '__namedRules',
  inputs: () => [],
  standIns: call => [
    [calleeOf(call), `Object((text, buckets) => text.replace(/\\)?$/, end => ${carrying('{ buckets }')} + end))`],
  ],
  compile: () => undefined,
};
