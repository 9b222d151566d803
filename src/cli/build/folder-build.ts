import path from 'node:path';
import { isScript } from '../../modules/index.js';
import type { Builder } from '../../builder/index.js';
import { parseMap, printMap } from '../../plugins/shared/map-files.js';
import { describeFailure, type Arguments } from '../command.js';
import type { LoadedConfig } from '../config.js';
import type { Messages } from '../messages.js';
import { shown } from '../paths.js';
import { builderFor } from '../project.js';
import { breakable, killable } from '../signals.js';
import { Evidence } from './evidence.js';
import { Output } from './output.js';
import { Product, type Context } from './product.js';
import { refusalsOf } from './refusals.js';
import { compileScript } from './script.js';
import { settingsFor, type Settings } from './settings.js';
import { sheetOf } from './sheet.js';
import { Tree, type Input } from './tree.js';

export interface Build extends Messages {
  output: Output;
  /** Writes the output and its record. Gives the number of stale files that it removed. */
  write(): number;
  /** What was made anew, and not kept from the last build. */
  fresh: Product[];
  variables: string[];
}

/** Builds a folder under one set of options, again and again, compiling only what a change affects. */
export class FolderBuild {
  readonly settings: Settings;
  private readonly builder: Builder;
  private products = new Map<string, Product>();
  private tree?: Tree;
  private refusals = new Map<string, string>();

  constructor(args: Arguments, loaded: LoadedConfig) {
    this.builder = builderFor(args.values, loaded);
    this.settings = settingsFor(args, loaded, this.builder.cacheFolder);
  }

  /** The paths that the last build depends on, and the folders in which any new file counts. */
  get watched(): { files: string[]; folders: string[] } {
    const read = [...this.products.values()].flatMap(({ dependencies, links }) => [
      ...dependencies.keys(),
      ...links.keys(),
    ]);
    return {
      files: [...read, ...this.refusals.keys(), ...(this.tree?.missing ?? [])],
      folders: this.tree?.folders ?? [this.settings.src],
    };
  }

  /** Writes nothing. `earlier` are the files that were last written. Undefined if nothing has changed since the last call. */
  async build(
    earlier: Set<string>,
    onProgress: (done: number, total: number, name: string) => void,
  ): Promise<Build | undefined> {
    const { settings, builder, tree: before } = this;
    builder.invalidate();
    this.tree = undefined;
    const tree = new Tree(settings);
    const context: Context = { settings, builder, tree };
    const known = String(tree.mounts) === String(before?.mounts) ? this.products : undefined;
    const kept = tree.inputs.map(input =>
      known?.get(input.name)?.holdsFor(input) ? known.get(input.name) : undefined,
    );
    this.tree = tree;
    const isSame = kept.length === known?.size && kept.every(Boolean);
    // A file that was in the way may have gone.
    if (isSame && this.refusals.size === 0) return undefined;

    const refused = String([...this.refusals]);
    const build = await killable(() => {
      const produceAll = (): Product[] =>
        tree.inputs.map((input, index) => {
          if (kept[index]) return kept[index];
          onProgress(index, kept.length, input.name);
          return produce(input, context);
        });
      return this.gather(breakable(produceAll), earlier, context);
    });
    // A build that fails says that nothing was written.
    if (build.errors.length === 0) builder.save();
    if (isSame && refused === String([...this.refusals])) return undefined;
    return { ...build, fresh: [...this.products.values()].filter((_, index) => !kept[index]) };
  }

  private async gather(products: Product[], earlier: Set<string>, context: Context): Promise<Omit<Build, 'fresh'>> {
    const { settings, tree } = context;
    this.products = new Map(products.map(product => [product.input.name, product]));
    const sheet = settings.css ? await sheetOf(products, context) : undefined;
    const output = new Output(products, sheet?.files ?? new Map(), settings, earlier);
    const evidence = new Evidence(output, products, context);
    this.refusals = breakable(() => refusalsOf(output, products, context, evidence));
    return {
      output,
      write() {
        const saveRecord = evidence.prepareRecord();
        const removed = output.write();
        saveRecord();
        return removed;
      },
      errors: [...[...products, sheet, output].flatMap(part => part?.errors ?? []), ...this.refusals.values()],
      warnings: [tree, ...products, sheet].flatMap(part => part?.warnings ?? []),
      variables: [...new Set(products.flatMap(({ variables }) => [...variables]))].sort(),
    };
  }
}

function produce(input: Input, context: Context): Product {
  const product = new Product(input, context);
  const { file, name } = input;
  try {
    const source = product.read(file);
    if (!source) return product;
    if (isScript(name)) compileScript(source, product, context);
    else {
      // A map's sources are relative to it, and it has moved.
      const map = name.endsWith('.map') ? parseMap(source.text, path.dirname(file)) : undefined;
      product.files.set(product.output, map ? printMap(map, product.output) : source.bytes);
    }
  } catch (error) {
    product.errors.push(`${shown(file)}: ${describeFailure(error).replace(/^burin: /, '')}`);
  }
  return product;
}
