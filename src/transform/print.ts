import type { Parsed } from '../modules/index.js';
import { ESCAPED, Spliced, URL_ENDINGS, type Data, type Edit, type Expression } from './edit.js';

/** Also escapes what would end a line, or the script element around the code. */
const escapeJson = (json: string): string =>
  json.replace(/[\u2028\u2029]|<(?=\/script|!--)/gi, char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

const quote = (text: string): string => escapeJson(JSON.stringify(text));

/** JSON is JavaScript, except that a literal's `__proto__` key sets the prototype. */
function printJson(data: Data): string | undefined {
  const json = JSON.stringify(data);
  return json.includes('"__proto__":') || json.includes('"variables":') ? undefined : escapeJson(json);
}

function printData(data: Data | undefined): string {
  if (typeof data !== 'object' || data === null) return typeof data === 'string' ? quote(data) : String(data);
  if (data instanceof Spliced) {
    const url = (name: string): string => `/*#__PURE__*/("" + ${name}).replace(${URL_ENDINGS}, ${quote(ESCAPED)}) + `;
    return data.texts.map((text, index) => (index ? url(data.variables[index - 1]) : '') + quote(text)).join(' + ');
  }
  if (Array.isArray(data)) return `[${data.map(printData).join(',')}]`;
  let fields = '';
  for (const key in data) {
    const name = key === '__proto__' ? '["__proto__"]' : /^[a-z]\w*$/i.test(key) ? key : quote(key);
    fields += `${fields && ','}${name}:${printData(data[key])}`;
  }
  return `{${fields}}`;
}

function print(expression: Expression, text: string): string {
  const list = (items: Expression[]): string => items.map(item => print(item, text)).join(', ');
  if ('data' in expression) return printJson(expression.data) ?? printData(expression.data);
  if ('variable' in expression) return expression.variable;
  if ('code' in expression) return expression.code;
  if ('property' in expression) return `${print(expression.object, text)}.${expression.property}`;
  if ('array' in expression) return `[${list(expression.array)}]`;
  if ('kept' in expression) {
    const code = text.slice(expression.kept.start!, expression.kept.end!);
    return expression.kept.type === 'SequenceExpression' ? `(${code})` : code;
  }
  if ('fields' in expression) {
    const fields = Object.entries(expression.fields).map(([key, value]) => `${quote(key)}: ${print(value, text)}`);
    return `{ ${fields.join(', ')} }`;
  }
  return `${expression.pure ? '/*#__PURE__*/' : ''}${print(expression.callee, text)}(${list(expression.arguments)})`;
}

function printImport(
  { request, name, local, isCommonJs }: Extract<Edit, { request: string }>,
  hasImageObjects: boolean,
): string {
  if (hasImageObjects && !name) {
    const image = `${local}File`;
    return `${printImport({ request, local: image, isCommonJs }, false)}const ${local} = (${image}.default ?? ${image}).src ?? ${image}; `;
  }
  if (isCommonJs) return `var ${local} = require(${quote(request)})${name ? `.${name}` : ''}; `;
  return `import ${name ? `{ ${name} as ${local} }` : local} from ${quote(request)}; `;
}

function linesIn(text: string, start = 0, end = text.length): number {
  let lines = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** New code for a range of the text. An empty range is an insertion. */
export interface Splice {
  start: number;
  end: number;
  code: string;
}

/** The edits as text, in order. Every line keeps its number, so that the tools which follow report the user's lines. */
export function splicesFor({ text, ast }: Parsed, edits: Edit[], hasImageObjects = false): Splice[] {
  const insertion = (at: number, code: string): Splice => ({ start: at, end: at, code });
  const splices = edits.map((edit): Splice => {
    if ('replace' in edit) {
      const [start, end] = [edit.replace.start!, edit.replace.end!];
      const code = print(edit.with, text);
      const padding = '\n'.repeat(Math.max(0, linesIn(text, start, end) - linesIn(code)));
      return { start, end, code: code.endsWith(')') ? `${code.slice(0, -1)}${padding})` : code + padding };
    }
    if ('specifier' in edit) {
      const { specifier, name, local } = edit;
      const code = name === local ? name : `${name}${specifier.type === 'ObjectProperty' ? ':' : ' as'} ${local}`;
      return edit.isReplaced
        ? { start: specifier.start!, end: specifier.end!, code }
        : insertion(specifier.end!, `, ${code}`);
    }
    if ('request' in edit) return insertion(ast.program.body[0].start!, printImport(edit, hasImageObjects));
    return insertion(text.length, `\n/*${edit.trailingComment}*/\n`);
  });
  return splices.sort((a, b) => a.start - b.start || a.end - b.end);
}
