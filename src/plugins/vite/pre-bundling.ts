import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { Builder, type Output } from '../../builder/index.js';
import type { ModuleStyles } from '../../stylesheet/index.js';
import { withAnnouncement } from './dev-client.js';

const SCRIPT = /\.[cm]?js$/;
const KEY = /^[\da-f]{24}$/;

interface Esbuild {
  onLoad(options: object, load: (file: { path: string }) => Promise<object | undefined>): void;
}

/**
 * Takes the rules out of the packages that the dev server bundles ahead. Those bundles outlive the server, in its
 * cache and in the browser's, so the rules are kept in files beside them.
 */
export class PreBundling {
  private readonly loaded = new Map<string, ModuleStyles[]>();

  constructor(
    private readonly folder: () => string,
    private readonly compile: (file: string, text: string) => Promise<Output | undefined>,
  ) {}

  /** Vite's `optimizeDeps`. It bundles again when a plugin's name changes, so that holds all that the result depends on. */
  config(settings: unknown, hasRolldown: boolean): object {
    const name = `burin-${keyOf(JSON.stringify([Builder.identity(), settings]))}`;
    const transform = { filter: { id: SCRIPT }, handler: (text: string, file: string) => this.transform(file, text) };
    const setup = (esbuild: Esbuild): void =>
      esbuild.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path: file }) => {
        const result = await this.transform(file, await fs.promises.readFile(file, 'utf8'));
        return result && { contents: result.code };
      });
    return hasRolldown
      ? { rolldownOptions: { plugins: [{ name, transform }] } }
      : { esbuildOptions: { plugins: [{ name, setup }] } };
  }

  stylesOf(key: string): ModuleStyles[] | undefined {
    if (KEY.test(key) && !this.loaded.has(key)) {
      if (!fs.existsSync(this.fileOf(key)))
        throw new Error("A package's rules are gone from Vite's cache. Run `vite --force`.");
      this.loaded.set(key, JSON.parse(fs.readFileSync(this.fileOf(key), 'utf8')) as ModuleStyles[]);
    }
    return this.loaded.get(key);
  }

  private async transform(file: string, text: string): Promise<{ code: string; map: null } | undefined> {
    const { code = text, styles = [] } = (await this.compile(file, text)) ?? {};
    if (styles.length === 0) return code === text ? undefined : { code, map: null };
    const json = JSON.stringify(styles);
    const key = keyOf(json);
    fs.mkdirSync(this.folder(), { recursive: true });
    fs.writeFileSync(this.fileOf(key), json);
    // Every line keeps its number, so the bundler's own map is near enough.
    return { code: withAnnouncement({ file, text: code }, key, styles), map: null };
  }

  private fileOf(key: string): string {
    return path.join(this.folder(), `${key}.json`);
  }
}

const keyOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 24);
