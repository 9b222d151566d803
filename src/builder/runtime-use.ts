import { marks } from '../compiler/index.js';
import { isNamed, parse, visitOffsets } from '../modules/index.js';
import type { ModuleStyles } from '../stylesheet/index.js';
import { isRuntimeFile } from '../transform/find-calls.js';
import type { Splice } from '../transform/print.js';
import type { Input, OutputOptions } from './compile.js';
import { definesMerge } from './runtime-edits.js';

/*
 * A production build notes which modules use the runtime by themselves. If none that it keeps inserts a rule, Griffel's
 * default renderer can go. If none has class maps of its own either, `compact` can shorten the keys too. A text search
 * is enough, since a false match only keeps more.
 */

const INSERTS = /[.'"]insertCSSRules|\binsertCSSRules\s*[,}]/;
const EXTRACTED_CALL = /\b__css\)?\(\s*\{\s*[^\s}]|\b__css as /;
const OWN_RUNTIME = /[\\/]dist[\\/](esm|src)[\\/](runtime|react)[\\/]/;
const RENDERER_CONTEXT = /[\\/]@griffel[\\/]react[\\/](src[\\/])?RendererContext(\.esm)?\.js$/;

/** Every file that this module has work for holds one of these. */
export const RUNTIME_WORDS = ['insertCSSRules', '__css', 'createDOMRenderer'];

export function runtimeUseOf(
  { file, text, isCompiled }: Input,
  { production }: OutputOptions,
): Partial<ModuleStyles> | undefined {
  if (!production) return undefined;
  const insertsRules = INSERTS.test(text);
  const hasHashedKeys =
    !!production.isCompact &&
    !isCompiled &&
    EXTRACTED_CALL.test(text) &&
    !isRuntimeFile(file) &&
    !OWN_RUNTIME.test(file);
  const mergesClasses = definesMerge(file);
  return insertsRules || hasHashedKeys || mergesClasses ? { insertsRules, hasHashedKeys, mergesClasses } : undefined;
}

export const isRendererContext = ({ file }: Input, { production }: OutputOptions): boolean =>
  !!production && RENDERER_CONTEXT.test(file);

/** Marks the renderer that Griffel's context starts with. Once its call is gone, a minifier drops the code behind it. */
export function withMarkedRenderer({ file, text }: Input): Splice[] {
  const splices: Splice[] = [];
  const offsets = [...text.matchAll(/createDOMRenderer/g)].map(({ index }) => index);
  visitOffsets(parse(file, text).program, offsets, (node, ancestors) => {
    const [outer, call] = ancestors.slice(-2);
    if (!isNamed(node, 'createDOMRenderer') || call.type !== 'CallExpression' || outer.type !== 'CallExpression')
      return;
    const start = text.lastIndexOf('(', call.start!) + 1;
    const code = marks.RENDERER_MARK.join(text.slice(start, call.end!));
    if (call.arguments.length === 0 && outer.arguments.length === 1) splices.push({ start, end: call.end!, code });
  });
  return splices;
}
