import path from 'node:path';
import { requestFrom } from '../diagnostics/index.js';
import { isModuleSyntax, type Parsed } from '../modules/index.js';
import { Spliced, type Data, type Edit, type Expression } from './edit.js';
import type { StyleCall } from './kind.js';
import { replaceFileUrls } from './urls.js';

/** Collects what a file's compiled calls need it to import. */
export class Imports {
  readonly edits: Edit[] = [];
  private readonly helpers = new Map<string, string>();
  /** The last number that each name was given. */
  private readonly counts = new Map<string, number>();

  constructor(private readonly file: Parsed) {}

  helper({ via, source, isIndirect }: StyleCall, name: string): Expression {
    if (isIndirect) return { variable: this.imported(source, name) };
    if ('module' in via) return { object: { kept: via.module }, property: name };
    // One import for each specifier keeps a destructured helper declared before its first use.
    const key = `${via.list.start} ${source} ${name}`;
    if (!this.helpers.has(key)) {
      const local = this.unusedName(name);
      this.helpers.set(key, local);
      this.edits.push({ specifier: via.specifier, list: via.list, name, local, isReplaced: false });
    }
    return { variable: this.helpers.get(key)! };
  }

  /** By its path, since a package may be unable to import burin by name. */
  fromRuntime(name: string, exported: string): Expression {
    const file = runtimeFile(name, this.file);
    return { variable: this.imported(requestFrom(path.dirname(this.file.file), file), exported) };
  }

  /** Lets a helper take the place of a style function that nothing uses any longer, so that bundlers can drop it. */
  retire({ via }: StyleCall): void {
    const edit = this.edits.find(item => 'specifier' in item && 'specifier' in via && item.specifier === via.specifier);
    if (edit && 'specifier' in edit) edit.isReplaced = true;
  }

  /** Splices an import into each string of `data` wherever a `url()` names a file. */
  withAssets(data: unknown, settle: (css: string) => string, requestFor: (url: string) => string): Data {
    if (typeof data === 'string') {
      const variables: string[] = [];
      const marked = replaceFileUrls(settle(data), (url, suffix) => {
        variables.push(this.imported(requestFor(url)));
        return `url(\uFDD0${suffix})`;
      });
      return variables.length > 0 ? new Spliced(marked.split('\uFDD0'), variables) : data;
    }
    if (typeof data !== 'object' || data === null) return data as Data;
    const map = (item: unknown): Data => this.withAssets(item, settle, requestFor);
    if (Array.isArray(data)) return data.map(map);
    return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, map(item)]));
  }

  /** With no `name`, the request is for an asset. */
  private imported(request: string, name?: string): string {
    const key = `${request} ${name}`;
    if (!this.helpers.has(key)) {
      const local = this.unusedName(name ?? '_asset');
      this.helpers.set(key, local);
      this.edits.push({ request, name, local, isCommonJs: isCommonJs(this.file) });
    }
    return this.helpers.get(key)!;
  }

  private unusedName(base: string): string {
    for (let count = (this.counts.get(base) ?? 0) + 1; ; count++) {
      const name = count > 1 ? base + count : base;
      if (!this.file.text.includes(name)) return (this.counts.set(base, count), name);
    }
  }
}

export const isCommonJs = ({ ast }: Parsed): boolean => !ast.program.body.some(isModuleSyntax);

/** One of the files in `src/runtime/`, in the module format of the file that will import it. */
export const runtimeFile = (name: string, importer: Parsed): string =>
  path.join(__dirname, isCommonJs(importer) ? '../runtime' : '../../esm/runtime', name);
