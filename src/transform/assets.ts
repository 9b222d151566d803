import path from 'node:path';
import { replaceFileUrls } from './urls.js';
import { relativePath, requestFrom } from '../diagnostics/index.js';

/*
 * While code is evaluated, a file is a marked absolute path inside an ordinary string. The marks are Unicode
 * noncharacters, which no text holds. Before hashing, each becomes a path relative to the project's root, and that is
 * the form in which rules travel until a host knows the real URL.
 */
export const FILE = '\uFDD0';
const [FOLDER_START, FOLDER_END] = ['\uFDD1', '\uFDD2'];
const FOLDER = /\uFDD1([^\uFDD2]*)\uFDD2/g;
const ENCODED_FOLDER = /(?:%(?:25)*EF%(?:25)*B7%(?:25)*91|%uFDD1).*?(?:%(?:25)*EF%(?:25)*B7%(?:25)*92|%uFDD2)/gi;

/** Any mark, also after URL encoding. */
export const MARK = /[\uFDD0-\uFDD2]|%(?:25)*EF%(?:25)*B7%(?:25)*9[0-2]|%uFDD[0-2]/i;

const ASSET = /\.(svg|a?png|jpe?g|jfif|gif|webp|avif|jxl|bmp|ico|cur|tiff?|woff2?|[ot]tf|ttc|eot|mp4|webm)$/i;
const RELATIVE_URL_START =
  /(?:\burl\(\s*\\?["']?|@import\s*\\?["']|(?:\b(?:src|image|image-set)\(|(?:\d(?:x|dppx|dpi|dpcm)|\))\s*,)(?:\s|\\n)*\\?["'])(?=\.\.?\/|[\w@][^:'"()\s]*\.\w{2,5}[?#'")\\\s])/gi;

const encode = (file: string): string =>
  file.replace(/[\s()'"`#?%\\$;{}]/g, char => encodeURIComponent(char).replace(/^['()]$/, escapeByte));
const escapeByte = (char: string): string => `%${char.charCodeAt(0).toString(16)}`;

function decode(url: string): string {
  try {
    return decodeURIComponent(url.replace(/\\([^\da-f])/gi, '$1'));
  } catch {
    return url;
  }
}

/** Splits a request or a URL before its `?`. */
export function splitAtQuery(request: string): [name: string, query: string] {
  const [, name, query] = /^([^?]*)(.*)/s.exec(request)!;
  return [name, query];
}

/** The value that importing a file gives, if it is an image or a font. */
export const importedAsset = (file: string, query: string): string | undefined =>
  ASSET.test(file) && !/[?&](raw|react)\b/.test(query) ? FILE + encode(file) + query : undefined;

/** The same, for a request that has not been resolved. */
export function requestedAsset(request: string, importer: string): string | undefined {
  const [name, query] = splitAtQuery(request);
  if (!name.startsWith('.')) return ASSET.test(name) ? `~${encode(name)}${query}` : undefined;
  return importedAsset(path.resolve(path.dirname(importer), name), query);
}

/** Makes the URL that follows it start from this file. */
export const folderMark = (file: string): string => FOLDER_START + encode(path.dirname(file)) + FOLDER_END;

/** Notes, inside each relative `url()` of a string literal, the folder of the file that wrote it. */
export function markUrls(literal: string, file: string): string {
  if (!/\(|@import/.test(literal) || literal.includes('data:')) return literal;
  return literal.replace(RELATIVE_URL_START, start => start + folderMark(file));
}

/** What a URL is to the file system, and the folder that it is marked with. */
export function writtenUrl(url: string): { name: string; folder?: string } {
  const folder = [...url.matchAll(FOLDER)][0]?.[1];
  return { name: decode(url.replace(FOLDER, '')), folder: folder && decode(folder) };
}

/** A key loads nothing, so it stays as it was written. */
export const unmarked = (key: string): string => key.replace(FOLDER, '');

/** Whether a text has a `url()` with a relative path, as opposed to an imported file. */
export const hasRelativeUrl = (text: string): boolean =>
  replaceFileUrls(text, url => (url.includes(FILE) || url.startsWith('~') ? '' : '\0')).includes('\0');

function fileAndQuery(url: string): [file: string, query: string] {
  const [name, query] = splitAtQuery(url);
  return [decode(name), query];
}

const withoutSides = (url: string): string => url.replace(/left|right|ltr|rtl/gi, '');

/** The files that one source file's styles refer to. */
export class Assets {
  private readonly written = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly root: string,
    private readonly exists: (file: string) => boolean,
  ) {}

  get isEmpty(): boolean {
    return this.written.size === 0;
  }

  /** Makes the URLs in a text relative to the root. Undefined if an imported file stands outside any `url()`. */
  normalize(text: string): string | undefined {
    const normalized = replaceFileUrls(text.replace(ENCODED_FOLDER, ''), (url, suffix, write) => {
      const folder = [...url.matchAll(FOLDER)][0]?.[1];
      const [name, query] = fileAndQuery(url.replace(FOLDER, ''));
      const from = folder === undefined ? path.dirname(this.file) : decode(folder);
      const target = name.startsWith('~')
        ? name
        : relativePath(this.root, name.startsWith(FILE) ? name.slice(1) : path.resolve(from, name));
      this.written.add(encode(target) + query);
      // The form decides whether right-to-left text mirrors the name.
      return write(encode(target) + query + suffix);
    });
    const unmarked = normalized.replace(FOLDER, '');
    return MARK.test(unmarked) ? undefined : unmarked;
  }

  /** The right-to-left twin of `left.svg` asks for `right.svg`. Where there is no such file, it keeps the original. */
  settle(css: string): string {
    return replaceFileUrls(css, (url, suffix) => {
      const isThere = this.written.has(url) || this.exists(path.resolve(this.root, fileAndQuery(url)[0]));
      const original = isThere ? url : [...this.written].find(item => withoutSides(item) === withoutSides(url));
      return `url(${original ?? url}${suffix})`;
    });
  }
}

/** How `file` would import what a normalized URL names. */
export function requestFor(url: string, file: string, root: string): string {
  const [name, query] = fileAndQuery(url);
  if (name.startsWith('~')) return (name.startsWith('~/') ? name : name.slice(1)) + query;
  return requestFrom(path.dirname(file), path.resolve(root, name)) + query;
}
