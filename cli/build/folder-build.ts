import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Builder } from '../../src/build/index.js';
import { describeFailure, type Arguments } from '../command.js';
import type { LoadedConfig } from '../config.js';
import { shown } from '../paths.js';
import type { Messages } from '../messages.js';
import { builderFor } from '../project.js';
import { parseMap, printMap } from './maps.js';
import { Output } from './output.js';
import { Product, type Context } from './product.js';
import { compileScript, isScript } from './script.js';
import { settingsFor, type Settings } from './settings.js';
import { sheetOf } from './sheet.js';
import { Tree, type Input } from './tree.js';

export interface Build extends Messages {
  output: Output;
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

  constructor(args: Arguments, loaded: LoadedConfig) {
    this.settings = settingsFor(args, loaded);
    this.builder = builderFor(args.values, loaded);
  }

  /** The paths that the last build rests on, and the folders in which any new file counts. */
  get watched(): { files: string[]; folders: string[] } {
    const read = [...this.products.values()].flatMap(({ dependencies }) => [...dependencies.keys()]);
    return { files: [...read, ...(this.tree?.missing ?? [])], folders: this.tree?.folders ?? [this.settings.src] };
  }

  /** Writes nothing. Undefined if nothing has changed since the last call. */
  async build(onProgress: (done: number, total: number, name: string) => void): Promise<Build | undefined> {
    const { settings, builder, tree: before } = this;
    builder.invalidate();
    this.tree = undefined;
    const tree = new Tree(settings);
    const context: Context = { settings, builder, tree };
    const known = String(tree.mounts) === String(before?.mounts) ? this.products : undefined;
    const products: Product[] = [];
    for (const input of tree.inputs) {
      const kept = known?.get(input.name);
      if (kept?.holdsFor(input)) products.push(kept);
      else {
        onProgress(products.length, tree.inputs.length, input.name);
        products.push(produce(input, context));
        // Lets a signal be heard.
        await setImmediate();
      }
    }
    const fresh = products.filter(product => product !== known?.get(product.input.name));
    this.tree = tree;
    if (fresh.length === 0 && products.length === known?.size) return undefined;
    this.products = new Map(products.map(product => [product.input.name, product]));

    const sheet = settings.css ? await sheetOf(products, context) : undefined;
    const output = new Output(products, sheet?.files ?? new Map(), settings);
    return {
      output,
      fresh,
      errors: [...products, sheet, output].flatMap(part => part?.errors ?? []),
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
