/** Declarations under one selector list, or under an at-rule such as `@font-face`. */
export interface Block {
  atRules: string[];
  selector: string;
  declarations: string[];
}

export const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*[^]*?\*\/|\\.|[{};()]/g;
const GROUPING = /^@(media|supports|container|layer|scope|starting-style)\b/;

/** Takes a compiled rule apart. Such rules are flat and well formed, and there are too many for a full parser. */
export function blocksOf(css: string): Block[] {
  const blocks: Block[] = [];
  const atRules: string[] = [];
  let block: Block | undefined;
  let [start, brackets, braces] = [0, 0, 0];
  for (const { 0: token, index } of css.matchAll(TOKEN)) {
    if (token === '(' || token === ')') brackets += token === '(' ? 1 : -1;
    if (brackets > 0 || token.length > 1 || token === ')') continue;
    if (block && (token === '{' || braces > 0)) {
      braces += token === '{' ? 1 : token === '}' ? -1 : 0;
      continue;
    }
    const text = css.slice(start, index).trim();
    start = index + 1;
    if (block) {
      if (text) block.declarations.push(text);
      if (token === '}') block = undefined;
    } else if (token === '}') atRules.pop();
    else if (token === '{' && GROUPING.test(text)) atRules.push(text);
    else if (token === '{') blocks.push((block = { atRules: [...atRules], selector: text, declarations: [] }));
  }
  return blocks;
}

export const propertyOf = (declaration: string): string => declaration.slice(0, declaration.indexOf(':')).trim();
