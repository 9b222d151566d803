import path from 'node:path';
import { diagnostic, type Diagnostic } from '../diagnostics/index.js';
import { placeOf, type Parsed } from '../modules/index.js';
import type { ModuleStyles } from '../stylesheet/index.js';
import { requestFor, splitAtQuery } from '../transform/assets.js';
import type { CompiledCall } from '../transform/compile-call.js';
import type { Job } from '../transform/transform.js';
import { replaceFileUrls } from '../transform/urls.js';

/** A file that a rule names in a `url()`. */
export interface Asset {
  /** How the module would import it. */
  request: string;
  file: string;
  query: string;
}

/** A module's rules, whose URLs are keys of `assets` until the host has said where those files end up. */
export interface Extracted {
  styles: ModuleStyles[];
  assets: Record<string, Asset>;
}

/** Adds the files that a call names to `assets`, and gives an error for each that is not there. */
export function findAssets(
  source: Parsed,
  { call, rules, locate }: CompiledCall,
  job: Job,
  assets: Extracted['assets'],
): Diagnostic[] {
  const missing = new Map<string, Diagnostic>();
  for (const rule of rules) {
    replaceFileUrls(rule.css, url => {
      const request = requestFor(url, source.file, job.project.root);
      const [name, query] = splitAtQuery(request);
      const beside = name.startsWith('.') && path.resolve(path.dirname(source.file), name);
      // Rules that stay in a library leave a package's file for the app's build to find.
      if (url in assets || missing.has(url) || (!beside && job.extract !== true)) return url;
      const file = beside && job.exists(beside) ? beside : job.resolver(name, source.file, 'import').file;
      if (file !== undefined) assets[url] = { request, file: file || name, query };
      else {
        const place = placeOf(source, rule.path ? locate(rule.path) : call.node);
        const summary = `There is no file at \`${name}\`, which a url() names.`;
        const hint =
          'Fix the path, which starts from the file that wrote it, or start it with / if a server has the file.';
        missing.set(url, diagnostic('error', { code: 'missing-asset', place, summary, hint }));
      }
      return url;
    });
  }
  return [...missing.values()];
}

/** Puts in the URLs that the host gave the files. */
export function withUrls({ styles, assets }: Extracted, urlOf: (asset: Asset) => string): ModuleStyles[] {
  if (Object.keys(assets).length === 0) return styles;
  for (const rule of styles.flatMap(({ calls }) => calls).flatMap(({ rules }) => rules)) {
    rule.css = replaceFileUrls(rule.css, (key, suffix) => {
      const url = (key in assets ? urlOf(assets[key]) : key) + suffix;
      return /[\s()'"\\]/.test(url) ? `url("${url.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\a ')}")` : `url(${url})`;
    });
  }
  return styles;
}
