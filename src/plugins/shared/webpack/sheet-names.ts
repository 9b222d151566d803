import { createHash } from 'node:crypto';
import type { Chunk, Compilation } from 'webpack';
import type { Sheet } from '../../../stylesheet/index.js';
import { withoutQuery } from './sheet-source.js';

const PLACEHOLDER = /__burin_sheets_\w+/g;

/** Lets a runtime name CSS files, whose names are made after its code. */
export class SheetNames {
  private readonly lists = new Map<string, Chunk[]>();

  constructor(private readonly compilation: Compilation) {
    // This follows the writing of sheets, and precedes minifiers and real content hashes.
    const stage = compilation.compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_DERIVED;
    compilation.hooks.processAssets.tap({ name: 'burin sheet names', stage }, () => this.fillIn());
  }

  /** Code for the array of the files that hold these sheets. It changes with them, and so does the runtime's hash. */
  codeFor(sheets: [Chunk, Sheet][]): string {
    const hash = createHash('sha256');
    for (const [{ id }, { imports, css }] of sheets) hash.update(`${id} ${imports}${css}`);
    const placeholder = `__burin_sheets_${hash.digest('hex').slice(0, 16)}`;
    const chunks = sheets.map(([chunk]) => chunk);
    this.lists.set(placeholder, chunks);
    return placeholder;
  }

  private fillIn(): void {
    if (this.lists.size === 0) return;
    const { compilation } = this;
    const runtimes = new Set([...compilation.chunks].flatMap(chunk => (chunk.hasRuntime() ? [...chunk.files] : [])));
    for (const { name, source, info } of compilation.getAssets()) {
      if (!runtimes.has(name) && !info.hotModuleReplacement) continue;
      const found = [...source.source().toString().matchAll(PLACEHOLDER)].filter(([text]) => this.lists.has(text));
      if (found.length === 0) continue;
      const filled = new compilation.compiler.webpack.sources.ReplaceSource(source);
      for (const { index, 0: text } of found) {
        const files = this.lists.get(text)!.flatMap(chunk => [...chunk.files]);
        const sheets = files.filter(file => withoutQuery(file).endsWith('.css'));
        filled.replace(index, index + text.length - 1, JSON.stringify(sheets));
      }
      compilation.updateAsset(name, filled);
    }
  }
}
