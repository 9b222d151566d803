import parser from 'postcss-selector-parser';
import valueParser from 'postcss-value-parser';
import { checkUnit } from './declarations.js';
import { CONTAINER_FEATURES, grammar, MEDIA_FEATURES } from './grammar.js';
import { isVendors, meantBy, suggest, type Mistake } from './mistake.js';

/** `written` is the text that the selector was made from. */
export function checkSelector(selector: string, written: string): Mistake[] {
  const { pseudos } = grammar();
  const found: Mistake[] = [];
  const visit = ({ value: word }: parser.Pseudo): void => {
    if (isVendors(word) || word.startsWith(':--') || pseudos.includes(word.toLowerCase())) return;
    const summary = `\`${word}\` is not a pseudo-${word.startsWith('::') ? 'element' : 'class'}.`;
    found.push({ word, summary, hint: suggest(meantBy(word, pseudos), 'A browser drops the rule.') });
  };
  try {
    parser(root => void root.walkPseudos(visit)).processSync(selector);
  } catch {
    return [{ word: '', summary: "This selector can't be read.", hint: 'Check its colons and brackets.' }];
  }
  const [, , word] = /^(\.[\w-]+):[^ ]*,\s*\1 (::?[\w-]+)/.exec(selector) ?? [];
  if (word && written.includes(`, ${word}`)) {
    const summary = `The space after the comma makes \`${word}\` select the element's descendants.`;
    found.push({
      word,
      summary,
      hint: `Write \`&${word}\` for the element itself, or \`& ${word}\` for its descendants.`,
    });
  }
  return found;
}

/** The features of a media or container query. */
export function checkQuery(name: 'media' | 'container', query: string): Mistake[] {
  const features = name === 'media' ? MEDIA_FEATURES : CONTAINER_FEATURES;
  const known = features.flatMap(feature => [feature, `min-${feature}`, `max-${feature}`]);
  const found: (Mistake | undefined)[] = [];
  valueParser(query).walk(node => {
    if (node.type !== 'function') return undefined;
    if (node.value === 'var' && name === 'media') {
      const hint = 'Use a constant. A token that is a `var()` has no value here.';
      found.push({ word: `@${name}`, summary: "A media query can't use `var()`.", hint });
    }
    if (node.value) return node.value === 'calc';
    const words = node.nodes.flatMap(({ type, value }) => (type === 'word' ? value.split(/[<>=]+/) : []));
    const word = words.find(item => /^-*[a-z]/i.test(item) && !/^(and|or|not)$/i.test(item));
    if (word && !word.startsWith('-') && !word.includes('--') && !known.includes(word.toLowerCase())) {
      const hint = suggest(meantBy(word, known), 'The query never holds.');
      found.push({ word, summary: `\`${word}\` is not a ${name} feature.`, hint });
    } else if (/(width|height|size)$/.test(word ?? '')) {
      const bare = words.find(item => Number(item) > 0);
      if (bare) found.push({ word: bare, summary: `\`${word}\` needs a unit.`, hint: suggest(`${bare}px`, '') });
    }
    return void found.push(...words.map(checkUnit));
  });
  return found.filter(item => item !== undefined);
}
