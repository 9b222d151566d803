import type { Node, TaggedTemplateExpression } from '@babel/types';
import type { EvalTarget } from '../../../evaluators/index.js';
import type { Rule } from '../../compiler/index.js';
import { positionOf } from '../../diagnostics/index.js';
import { isNamedTwice, isWrapper, needWholeTree, type Parsed } from '../../modules/index.js';
import { excessIn } from '../css-limits.js';
import type { CallContext, Compiled, StyleCall } from '../kind.js';
import { flatten, TemplateSyntaxError } from './flatten.js';
import type { Variable } from './functions.js';
import { interpolate, needsValue } from './interpolate.js';

// What `css` and `styled` share.

export const templateOf = (call: StyleCall): TaggedTemplateExpression => call.node as TaggedTemplateExpression;

export function interpolationsOf(call: StyleCall): EvalTarget[] {
  const { quasi } = templateOf(call);
  return quasi.expressions
    .filter(needsValue)
    .map(node => ({ node, ancestors: [...call.ancestors, call.node, quasi], wantsText: true }));
}

/** A template that nothing can refer to needs no CSS. */
function isUsed({ ancestors }: StyleCall, file: Parsed): boolean {
  const depth = ancestors.findLastIndex(node => !isWrapper(node));
  const holder = ancestors[depth];
  if (holder.type !== 'VariableDeclarator') return holder.type !== 'ExpressionStatement';
  if (holder.id.type !== 'Identifier' || ancestors[depth - 2].type === 'ExportNamedDeclaration') return true;
  needWholeTree(file);
  return isNamedTwice(holder.id.name, ancestors[0]);
}

interface CompiledTemplate extends Omit<Compiled, 'replacement'> {
  variables: Variable[];
}

export function compileTemplate(
  call: StyleCall,
  values: unknown[],
  context: CallContext,
  { className, selector, takesProps }: { className: string; selector: string; takesProps: boolean },
): CompiledTemplate | undefined {
  if (!context.extract) {
    const hint =
      'With burin/loader, add `new BurinPlugin()` from burin/webpack beside mini-css-extract-plugin, and behind thread-loader also set `extract: true`. In Next.js, use `withBurin` from burin/next. Or use the plugin for Vite, esbuild or Rollup with extraction on, or `burin build` with --css.';
    return void context.fail(
      call.node,
      'needs-extraction',
      `\`${call.kind.name}\` templates need their CSS to be extracted.`,
      hint,
    );
  }
  const template = interpolate(templateOf(call).quasi, values, context, takesProps ? className : undefined);
  if (!template) return undefined;
  const { text } = context.file;
  const nodeAt = (offset: number): Node => {
    const start = template.sourceOf(offset);
    const { line, column } = positionOf({ text, start });
    return { start, end: start + 1, loc: { start: { line, column: column - 1 } } } as Node;
  };

  const excess = excessIn(template.css);
  if (excess) return void context.fail(nodeAt(excess.offset), 'too-deep', excess.summary, excess.hint);

  let isGlobal = template.css.includes(':global(');
  let rules: Rule[];
  try {
    rules = flatten(template.css, selector, className).flatMap(({ css, offset, isShared, imports }) => {
      isGlobal ||= !!isShared;
      const texts = imports ? (context.imported(imports.params, imports.around, nodeAt(offset)) ?? []) : [css];
      return texts.map((text): Rule => ({
        // A variable may stand as the property that sets it.
        css: context.normalize(text)?.replace(/(?<=[{;])var\((--[\w-]+)[^:;{}]*\):/g, '$1:') ?? '',
        bucket: 'g',
        priority: 0,
        condition: '',
        path: [String(offset)],
      }));
    });
  } catch (error) {
    if (!(error instanceof TemplateSyntaxError)) throw error;
    const hint = 'Check its braces, quotes and semicolons, and those of what it interpolates.';
    return void context.fail(
      nodeAt(error.offset),
      'template-syntax',
      `This template has a CSS syntax error: ${error.message}.`,
      hint,
    );
  }
  return {
    rules: isGlobal || isUsed(call, context.file) ? [...rules, ...context.carried] : [],
    variables: template.variables,
    isGlobal,
    locate: ([offset]) => nodeAt(Number(offset)),
  };
}
