import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Builder } from '../../builder/index.js';
import type { Source } from '../../modules/index.js';
import type { Mapped } from '../../plugins/shared/map-files.js';
import type { ModuleStyles } from '../../stylesheet/index.js';
import type { Settings } from './settings.js';
import type { Input, Tree } from './tree.js';

/** What the files of one build share. */
export interface Context {
  settings: Settings;
  builder: Builder;
  tree: Tree;
}

/** All that one input gives, and what that depends on. */
export class Product {
  readonly output: string;
  readonly files = new Map<string, string | Uint8Array>();
  readonly styles: ModuleStyles[] = [];
  readonly errors: string[] = [];
  readonly warnings: string[] = [];
  /** The shell's variables that its styles read. */
  readonly variables = new Set<string>();
  /** Each path that was looked at, with its contents, or else whether a folder is there. */
  readonly dependencies = new Map<string, Source | boolean>();
  /** Where each symbolic link pointed that its styles' imports went through. */
  readonly links = new Map<string, string | false>();
  /** Where the files that the stylesheet names for it end up. */
  readonly assets = new Set<string>();
  calls = 0;
  runtimeCalls = 0;
  /** Its compiled text, if that needs the run-time script, which depends on every file of the build. */
  awaitsRunTime?: Mapped & { source: Source; isCommonJs?: boolean };
  /** The map that the input came with, if the output no longer fits it. */
  outdatedMap?: string;

  constructor(
    readonly input: Input,
    private readonly context: Context,
  ) {
    this.output = path.join(context.settings.out, input.name);
  }

  read(file: string): Source | undefined {
    const state = this.stateOf(file);
    this.dependencies.set(file, state);
    return typeof state === 'boolean' ? undefined : state;
  }

  /** Whether compiling the input again would give the same. */
  holdsFor({ file, mode }: Input): boolean {
    const isSame = file === this.input.file && mode === this.input.mode;
    return (
      isSame &&
      [...this.dependencies].every(([dependency, state]) => this.stateOf(dependency) === state) &&
      [...this.links].every(([link, target]) => this.context.builder.files.targetOf(link) === target)
    );
  }

  /** Where an asset ends up. One from outside the sources is brought along, under a name that its contents decide. */
  placeAsset(file: string): string | undefined {
    const source = this.read(file);
    if (!source) return undefined;
    const own = this.context.tree.outputOf(file);
    if (own) return own;
    const { name, ext } = path.parse(file);
    const hash = createHash('sha256').update(source.bytes).digest('hex').slice(0, 8);
    const copy = path.join(this.context.settings.out, 'assets', `${name}-${hash}${ext}`);
    this.files.set(copy, source.bytes);
    return copy;
  }

  private stateOf(file: string): Source | boolean {
    const { files } = this.context.builder;
    return files.read(file) ?? files.exists(file);
  }
}
