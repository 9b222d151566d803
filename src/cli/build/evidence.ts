import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../../diagnostics/index.js';
import { parseMap } from '../../plugins/shared/map-files.js';
import { isInside } from '../paths.js';
import { isIgnored, namesInHistory, trackedFiles } from './git.js';
import type { Output } from './output.js';
import type { Context, Product } from './product.js';
import { OutputRecord } from './record.js';
import { isAmongSources } from './settings.js';

/** Nobody keeps sources in these. The second kind also holds hand-written files in some projects, so git must agree. */
const OUTPUT_NAME = /^(dist|out)$/;
const OUTPUT_NAME_IF_IGNORED = /^(build|lib|es|esm|cjs)$/;
/** Names that only the compiler writes. */
const COMPILED_WORDS = ['__styles', '__css', '__resetStyles', '__resetCSS', '__staticStyles', '__staticCSS'];
const OWN_NAME = /^(assets\/.*-[\da-f]{8}(\.\w+)?|burin-run-time\..*)$/;

export const bytesOf = (file: string): Buffer | undefined =>
  fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file) : undefined;

/** What a source shares with its compiled script, its declarations and their maps. */
const stemOf = (name: string): string => name.replace(/\.map$/, '').replace(/(\.d)?\.[cm]?[jt]sx?$/, '');

function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

/** Tells whether a file is output. In doubt it is not, since output can be made again and a user's work can't. */
export class Evidence {
  private readonly record: OutputRecord;

  constructor(
    private readonly output: Output,
    private readonly products: Product[],
    private readonly context: Context,
  ) {
    this.record = new OutputRecord(context.settings);
  }

  /** The file itself shows that it was made from these sources. */
  isMadeByBuild(file: string): boolean {
    const bytes = bytesOf(file);
    if (!bytes) return false;
    if (this.record.has(file, bytes)) return true;
    const made = file.replace(/\.map$/, '');
    return this.isMappedToSources(made) || (made === this.context.settings.css && this.isEarlierSheet(made));
  }

  /** It is in a folder that holds only output. Where git tracks that folder, the file must also answer to a source. */
  isInOutputFolder(file: string): boolean {
    const { out } = this.context.settings;
    if (!isInside(out, file)) return false;
    if (!this.tracked().has(file)) return this.isOutputFolder();
    const name = relativePath(out, file);
    return this.isOwnFolder() && (OWN_NAME.test(name) || this.sourceStems().has(stemOf(name)));
  }

  /** Call it before the output is written, and what it gives afterwards. */
  prepareRecord(): () => void {
    const { output, record } = this;
    const isForeign = (file: string): boolean => !output.stale.has(file) && !this.isMadeByBuild(file);
    const isShared = record.isShared !== false && !this.isOwnFolder() && output.present().some(isForeign);
    return () => record.save(output.files, isShared);
  }

  private readonly tracked = once(() => trackedFiles(this.context.settings.out));

  private readonly sourceStems = once(() => {
    const names = [...this.products.map(({ input }) => input.name), ...namesInHistory(this.context.settings.src)];
    return new Set(names.map(stemOf));
  });

  private readonly isOutputFolder = once(() => !this.holdsProject() && (this.isOwnFolder() || this.isNamedAsOutput()));

  /** burin made the folder. With no record, an earlier build of these sources in it shows that. */
  private readonly isOwnFolder = once((): boolean => {
    if (this.holdsProject()) return false;
    if (this.record.isShared !== undefined) return !this.record.isShared;
    const isCompiledThere = ({ calls, output, input }: Product): boolean => {
      const earlier = calls > 0 ? bytesOf(output)?.toString() : undefined;
      return COMPILED_WORDS.some(word => earlier?.includes(word) && !bytesOf(input.file)?.includes(word));
    };
    return this.products.some(isCompiledThere) || this.output.present().some(file => this.isMappedToSources(file));
  });

  private holdsProject(): boolean {
    const { roots, out } = this.context.settings;
    return roots.some(root => isInside(out, root));
  }

  private isNamedAsOutput(): boolean {
    const { builder, settings } = this.context;
    const manifest = builder.files.manifestOf(settings.out);
    const name = relativePath(manifest?.folder ?? path.dirname(settings.out), settings.out);
    const [first] = name.split('/');
    if (OUTPUT_NAME.test(first)) return true;
    const isPublished = !!manifest && [`"${name}`, `"./${name}`].some(start => bytesOf(manifest.file)?.includes(start));
    return (isPublished || OUTPUT_NAME_IF_IGNORED.test(first)) && isIgnored(settings.out);
  }

  /** Its map names files in the source folder, or the same ones as the map that would replace it. */
  private isMappedToSources(file: string): boolean {
    const sourcesIn = (map: unknown): string[] => parseMap(String(map), path.dirname(file))?.sources ?? [];
    const sources = fs.existsSync(`${file}.map`) ? sourcesIn(bytesOf(`${file}.map`)) : [];
    if (sources.length === 0 || !bytesOf(file)?.includes('# sourceMappingURL=')) return false;
    // A sheet that Sass or PostCSS made has a map too.
    if (file.endsWith('.css') && sources.some(source => /\.(s?css|sass|less|styl)$/.test(source))) return false;
    return (
      sources.every(source => isAmongSources(source, this.context.settings)) ||
      (!sources.includes(file) && sources.join() === sourcesIn(this.output.files.get(`${file}.map`)).join())
    );
  }

  /** burin prints a rule on each line, and a new sheet seldom loses all of the last one's. */
  private isEarlierSheet(file: string): boolean {
    const linesOf = (text: unknown = ''): string[] =>
      String(text)
        .split(/\r?\n/)
        .filter(line => line && !line.startsWith('/*# sourceMappingURL='));
    const [lines, next] = [linesOf(bytesOf(file)), new Set(linesOf(this.output.files.get(file)))];
    const isRule = (line: string): boolean => /^@(import|layer|charset)\b.*;$|^\S.*\{.*\}$/.test(line);
    return file.endsWith('.css') && lines.every(isRule) && (lines.length === 0 || lines.some(line => next.has(line)));
  }
}
