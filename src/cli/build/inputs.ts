import path from 'node:path';
import {
  allTokens,
  isInstalled,
  isScript,
  tokensOf,
  tsconfigOf,
  type ModuleIndex,
  type Source,
} from '../../modules/index.js';
import { isInside, shown } from '../paths.js';
import type { Context, Product } from './product.js';

/** Functions whose first argument names a file, beside those that load a module. */
const TAKE_FILES = new Set(['import', 'require', 'resolve', 'context', 'glob', 'URL', 'readFileSync']);
/** TypeScript's directive, which is a comment. */
const REFERENCE = /^\s*\/\/\/\s*<reference\s+path=(['"])(?<request>.+?)\1/gm;
const IN_MARKUP =
  /(?:(?:@import|@use|@forward|\bfrom|\bimport|\bsrc=|\bhref=)\s*['"]|\burl\(\s*['"]?)(?<request>[^'"()\n]+)/g;
const MARKUP = /\.(css|s[ac]ss|less|html?|vue|svelte|astro|mdx)$/;

const matchesOf = (pattern: RegExp, text: string): string[] =>
  [...text.matchAll(pattern)].map(match => match.groups!.request);

function namedByCalls(file: string, text: string): string[] {
  const names: string[] = [];
  for (const [{ start, children = [] }, callee] of allTokens(tokensOf(file, text, { isDeep: true }) ?? [])) {
    const [first] = children;
    const isText = first?.type === 'string' || first?.type === 'template';
    if (isText && text[start] === '(' && callee && TAKE_FILES.has(text.slice(callee.start, callee.end)))
      names.push(text.slice(first.start + 1, first.end - 1));
  }
  return names;
}

const requestsIn = (file: string, source: Source, index: ModuleIndex): string[] =>
  source.derive('mentions', () =>
    isScript(file)
      ? [
          ...index.recordOf({ file, source }).imports.map(({ request }) => request),
          ...namedByCalls(file, source.text),
          ...matchesOf(REFERENCE, source.text),
        ].filter(Boolean)
      : matchesOf(IN_MARKUP, source.text),
  );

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
    const source = (isScript(file) || MARKUP.test(file)) && builder.files.read(file);
    if (!source) return;
    const reason = `${shown(file)} imports it`;
    for (const config of tsconfigOf(builder.files, file)?.inputs.keys() ?? []) {
      this.add(config, "it is part of TypeScript's config");
    }
    for (const request of requestsIn(file, source, builder.index)) {
      if (/^[a-z]+:/i.test(request)) continue;
      const [name, open] = request.split(/(\$\{|\*)/);
      const target = path.resolve(path.dirname(file), name.replace(/[?#].*/, ''));
      if (open) {
        // A glob or a template may name any file of its folder.
        const folder = name.endsWith('/') ? target : path.dirname(target);
        if (name.startsWith('.') && isInside(settings.out, folder)) this.folders.set(folder, reason);
        continue;
      }
      if (name.startsWith('.') || !isScript(file)) {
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
