import type { Node } from '@babel/types';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { replaceFileUrls } from '../compiler/urls.js';
import type { ModuleStyles, Position } from '../stylesheet/index.js';
import { requestFor } from './assets.js';
import type { Project } from './project.js';
import type { Transformed } from './transform.js';

export interface Extracted {
  styles: ModuleStyles;
  /** For each file that the rules name in a `url()`, how the module would import it. */
  requests: Record<string, string>;
}

interface Mapping {
  /** Whether each rule is traced to its property, and not just to its call. */
  sourceMap: boolean;
  /** The map that the text came with. */
  incoming?: object | string | null;
}

const SALT_COMMENT = /\/\*\s*@griffel:classNameHashSalt (".*")\s*\*\//;

/** Returns the function that gives a node's position in the file that the user wrote. */
function positionsIn(
  file: string,
  incoming: Mapping['incoming'],
  sources: Record<string, string>,
): (node: Node) => Position {
  const own = ({ loc }: Node): Position => ({ line: loc!.start.line, column: loc!.start.column + 1 });
  if (!incoming) return own;
  const tracing = require('@jridgewell/trace-mapping') as typeof import('@jridgewell/trace-mapping');
  const map = new tracing.TraceMap(incoming as string);
  return node => {
    const { source, line, column } = tracing.originalPositionFor(map, node.loc!.start);
    if (source === null) return own(node);
    const original = source.startsWith('file:') ? fileURLToPath(source) : path.resolve(path.dirname(file), source);
    sources[original] = tracing.sourceContentFor(map, source) ?? sources[original];
    return { file: original, line, column: column + 1 };
  };
}

/** The rules of a transformed file, as data that can outlive its syntax tree. */
export function extractedFrom({ parsed, calls }: Transformed, project: Project, mapping: Mapping): Extracted {
  const { file, text } = parsed!;
  const sources = { [file]: text };
  const positionOf = positionsIn(file, mapping.incoming, sources);
  const requests: Extracted['requests'] = {};
  const styles: ModuleStyles = {
    file,
    salt: project.salt || (JSON.parse(SALT_COMMENT.exec(text)?.[1] ?? '""') as string),
    sources: mapping.sourceMap ? sources : undefined,
    calls: calls.map(({ call, slots, rules, locate }) => {
      const position = positionOf(call.node);
      return {
        slots,
        rules: rules.map(({ css, bucket, priority, condition, path }) => {
          replaceFileUrls(css, url => (requests[url] = requestFor(url, file, project.root)));
          return {
            css,
            bucket,
            priority,
            condition,
            position: mapping.sourceMap && path ? positionOf(locate(path)) : position,
          };
        }),
      };
    }),
  };
  return { styles, requests };
}

/** Puts in the URLs that the bundler gave the requested files. */
export function withUrls({ styles, requests }: Extracted, urlOf: (request: string) => string): ModuleStyles {
  if (Object.keys(requests).length === 0) return styles;
  for (const rule of styles.calls.flatMap(({ rules }) => rules)) {
    rule.css = replaceFileUrls(rule.css, (file, suffix) => {
      const url = urlOf(requests[file]) + suffix;
      return /[\s()'"\\]/.test(url) ? `url("${url.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\a ')}")` : `url(${url})`;
    });
  }
  return styles;
}
