import MagicString from 'magic-string';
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

const linesIn = (text: string): number => text.match(/\n/g)?.length ?? 0;

/** Applies edits to the text. Every line keeps its number, so that the tools which follow report the user's lines. */
export function applyEdits({ text, ast }: Parsed, edits: Edit[], hasImageObjects = false): MagicString {
  const output = new MagicString(text);
  for (const edit of edits) {
    if ('replace' in edit) {
      const [start, end] = [edit.replace.start!, edit.replace.end!];
      const code = print(edit.with, text);
      const padding = '\n'.repeat(Math.max(0, linesIn(text.slice(start, end)) - linesIn(code)));
      output.update(start, end, code.endsWith(')') ? `${code.slice(0, -1)}${padding})` : code + padding);
    } else if ('specifier' in edit) {
      const { specifier, name, local } = edit;
      const code = name === local ? name : `${name}${specifier.type === 'ObjectProperty' ? ':' : ' as'} ${local}`;
      if (edit.isReplaced) output.update(specifier.start!, specifier.end!, code);
      else output.appendRight(specifier.end!, `, ${code}`);
    } else if ('request' in edit) {
      output.appendLeft(ast.program.body[0].start!, printImport(edit, hasImageObjects));
    } else output.append(`\n/*${edit.trailingComment}*/\n`);
  }
  return output;
}
