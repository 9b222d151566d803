import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { SourceMap } from '../../builder/index.js';
import { relativePath } from '../../diagnostics/index.js';
import type { Source } from '../../modules/index.js';
import { charsetFor, type Sheet } from '../../stylesheet/index.js';

/* Source maps as files and comments, for the hosts whose tools take and give them in that form. */

const MAP_COMMENT = /(?:\/\/[#@] sourceMappingURL=([^\s'"`]+)|\/\*[#@] sourceMappingURL=([^\s*]+)\s*\*\/)\s*$/;

const isUrl = (source: string): boolean => /^(?!file:)[a-z][\w+.-]+:/i.test(source);

/** Marks a source under a root such as `/src`, which is no place on this disk and so must not be made relative. */
const SERVED = 'served://';

const topOf = (file: string): string | undefined => file.split(/[\\/]/)[1];

/** Reads a map, and makes the paths of its sources absolute. Undefined if the text is no map. */
export function parseMap(json: string, folder: string): SourceMap | undefined {
  try {
    const { sourceRoot, ...map } = JSON.parse(json) as SourceMap & { sourceRoot?: string };
    const sources = map.sources.map(name => {
      const source = sourceRoot && !isUrl(name) ? `${sourceRoot.replace(/\/$/, '')}/${name}` : (name ?? '');
      if (isUrl(source)) return source;
      if (sourceRoot?.startsWith('/') && topOf(source) !== topOf(folder)) return SERVED + source;
      return source.startsWith('file:') ? fileURLToPath(source) : path.resolve(folder, source);
    });
    return typeof map.mappings === 'string' ? { ...map, sources } : undefined;
  } catch {
    return undefined;
  }
}

/** The text of a map that stands at `file`. */
export function printMap(map: SourceMap, file: string): string {
  const sources = map.sources.map(source =>
    isUrl(source) ? source.replace(SERVED, '') : relativePath(path.dirname(file), source),
  );
  return JSON.stringify({ ...map, file: path.basename(file, '.map'), sources });
}

export interface Mapped {
  text: string;
  map?: SourceMap;
}

/** Takes the closing comment that names a map off a script, and reads that map. */
export function withoutMapComment(
  text: string,
  file: string,
  read: (file: string) => Source | undefined,
): Mapped & { mapFile?: string } {
  const comment = MAP_COMMENT.exec(text);
  if (!comment) return { text };
  const url = comment[1] ?? comment[2];
  const code = text.slice(0, comment.index);
  try {
    const [, base64, data] = /^data:[^,]*?(;base64)?,(.*)/.exec(url) ?? [];
    if (data !== undefined) {
      const json = base64 ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
      return { text: code, map: parseMap(json, path.dirname(file)) };
    }
    const mapFile = fileURLToPath(new URL(url, pathToFileURL(file)));
    const map = parseMap(read(mapFile)?.text ?? '', path.dirname(mapFile));
    return { text: code, map, mapFile: map && mapFile };
  } catch {
    // The URL is malformed, or a server's. The script is then its own source.
    return { text: code };
  }
}

/** A sheet as a file of its own. */
export function sheetFile({ imports, css, map: json }: Sheet, root: string): Mapped {
  const head = [charsetFor(imports + css), imports].flatMap(line => (line ? `${line}\n` : [])).join('');
  const map = json ? parseMap(json, root) : undefined;
  if (map) map.mappings = ';'.repeat(head.split('\n').length - 1) + map.mappings;
  return { text: head + (css && `${css}\n`), map };
}
