import { annotationLines } from './annotation.js';
import { readClassList } from './class-list.js';
import type { Mode } from './options.js';
import { findBlocks, sourcesFor, type Sources } from './rule-sources.js';

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^"'<>])*`;
/** A comment, or an opening tag; with its text, if that isn't markup. */
const MARKUP = RegExp(
  `<!--[^]*?-->|(<(script|style|textarea)(?=[\\s>])${ATTRIBUTES}>)([^]*?)</\\2>|<[a-z]${ATTRIBUTES}>`,
  'gi',
);
const ATTRIBUTE = /(\s+)([^\s"'=<>]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g;

const isRendererSheet = (tag = ''): boolean => /^<style\b.*\sdata-make-styles-bucket=/is.test(tag);

/** Replaces the generated classes, and leaves out the renderers' style elements. Other text comes back unchanged. */
export function annotateHtml(html: string, mode: Mode): string {
  if (!/class\s*=/i.test(html)) return html;
  const styles = [...html.matchAll(MARKUP)].filter(match => match[2]?.toLowerCase() === 'style');
  const styleTexts = styles.map(match => match[3]);
  const printed = styles.filter(match => isRendererSheet(match[1])).map(match => match[3]);
  let sources: Sources | undefined;
  let isStyled = false;

  const annotateTag = (tag: string): string =>
    tag.replace(ATTRIBUTE, (attribute, space: string, name: string, double, single, bare) => {
      if (name.toLowerCase() !== 'class') return attribute;
      const list = readClassList(double ?? single ?? bare, name => findBlocks('.' + name, [printed]).length > 0);
      if (!list) return attribute;
      isStyled = true;
      const quote = single === undefined ? '"' : "'";
      const plain = list.plain.length ? `${space}${name}=${quote}${list.plain.join(' ')}${quote}` : '';
      const lines = annotationLines(list, mode, () => (sources ??= sourcesFor(undefined, styleTexts)));
      if (!lines.length) return plain;
      if (mode === 'slots') return `${plain} slots="${lines[0]}"`;
      return `${plain} css={${lines.length > 1 ? `\n  ${lines.join('\n  ')}\n` : lines[0]}}`;
    });

  const annotated = html.replace(MARKUP, (all, tag: string = all) => {
    if (all.startsWith('<!--')) return all;
    return isRendererSheet(tag) ? '' : annotateTag(tag) + all.slice(tag.length);
  });
  return isStyled ? annotated : html;
}
