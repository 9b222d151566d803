import path from 'node:path';
import { isInstalled, tsconfigOf, type Source } from '../../modules/index.js';
import { isInside, shown } from '../paths.js';
import type { Context, Product } from './product.js';
import { isScript } from './script.js';

/** Comments and other strings are matched too, so that they are passed over. */
const IN_SCRIPT =
  /\/\/(?!\/\s*<reference).*|\/\*[^]*?\*\/|\b(?:from|import|reference\s+path=|(?:import|require|resolve|context|glob|URL|readFileSync)\s*\()(?:\s|\/\*[^*]*\*\/)*(['"`])(?<request>.+?)\1|(['"])(?:\\.|(?!\3)[^\\\n])*\3/g;
const IN_MARKUP =
  /(?:(?:@import|@use|@forward|\bfrom|\bimport|\bsrc=|\bhref=)\s*['"]|\burl\(\s*['"]?)(?<request>[^'"()\n]+)/g;
const MARKUP = /\.(css|s[ac]ss|less|html?|vue|svelte|astro|mdx)$/;

const requestsIn = (source: Source, pattern: RegExp): string[] =>
  source.derive('mentions', () => [...source.text.matchAll(pattern)].flatMap(match => match.groups!.request ?? []));

const stemOf = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');

/** The files that the sources and the config need, whether or not a style does, each with the reason. */
export class Inputs {
  private readonly files = new Map<string, string>();
  /** Paths as they are written, which may lack an extension or lead through links. */
  private readonly written = new Map<string, string>();
  private readonly folders = new Map<string, string>();
  /** What a package imports by its own name or its `imports`, which as a rule lead to its output. */
  private readonly published = new Map<string, string>();

  constructor(
    products: Product[],
    private readonly context: Context,
  ) {
    const { settings, tree } = context;
    for (const { input } of products) this.files.set(input.file, 'it is a source');
    for (const file of settings.configs) this.files.set(file, 'it is part of the config');
    for (const [target, link] of tree.links) {
      this.folders.set(target, `${shown(link)} links to it`);
      this.addWritten(target, `${shown(link)} links to it`);
    }
    for (const { input, dependencies } of products) {
      for (const [file, state] of dependencies) {
        if (typeof state !== 'boolean') this.add(file, `${shown(input.file)} needs it`);
      }
    }
    const sources = new Set(products.map(({ input }) => input.file));
    // The loop also reaches the files that it adds.
    for (const file of this.files.keys()) if (sources.has(file) || !isInstalled(file)) this.follow(file);
  }

  /** Why the file must stay as it is, if it must. */
  reasonToKeep(file: string, isDeleted: boolean): string | undefined {
    return (
      this.files.get(file) ??
      this.written.get(file) ??
      this.written.get(stemOf(file)) ??
      [...this.folders].find(([folder]) => isInside(folder, file))?.[1] ??
      (isDeleted ? this.published.get(file) : undefined)
    );
  }

  private add(file: string, reason: string): void {
    if (!this.files.has(file)) this.files.set(file, reason);
  }

  private addWritten(file: string, reason: string): void {
    for (; !this.written.has(file); file = path.dirname(file)) this.written.set(file, reason);
  }

  private follow(file: string): void {
    const { builder, settings } = this.context;
    const pattern = isScript(file) ? IN_SCRIPT : MARKUP.test(file) && IN_MARKUP;
    const source = pattern && builder.files.read(file);
    if (!source) return;
    const reason = `${shown(file)} imports it`;
    for (const config of tsconfigOf(builder.files, file)?.inputs.keys() ?? []) {
      this.add(config, "it is part of TypeScript's config");
    }
    for (const request of requestsIn(source, pattern)) {
      if (/^[a-z]+:/i.test(request)) continue;
      const [name, open] = request.split(/(\$\{|\*)/);
      const target = path.resolve(path.dirname(file), name.replace(/[?#].*/, ''));
      if (open) {
        // A glob or a template may name any file of its folder.
        const folder = name.endsWith('/') ? target : path.dirname(target);
        if (name.startsWith('.') && isInside(settings.out, folder)) this.folders.set(folder, reason);
        continue;
      }
      if (name.startsWith('.') || pattern === IN_MARKUP) {
        this.addWritten(target, reason);
        this.addWritten(path.join(target, 'index'), reason);
      }
      const { file: found, dependencies = [] } = builder.resolveAlone(name, file, 'import');
      const resolved = found ?? builder.resolveAlone(name, file, 'require').file;
      if (!resolved) continue;
      const owner = builder.files.manifestOf(resolved)?.name;
      if (isInside(settings.out, resolved) && (name.startsWith('#') || `${name}/`.startsWith(`${owner}/`))) {
        this.published.set(resolved, reason);
      } else for (const needed of [resolved, ...dependencies]) this.add(needed, reason);
    }
  }
}
