import path from 'node:path';
import type { Compilation, sources } from 'webpack';
import type { Sheet } from '../../../stylesheet/index.js';
import { withPublicPath } from './public-path.js';

export const withoutQuery = (name: string): string => name.replace(/[?#].*/, '');

/** The CSS file of this name, with a sheet after the app's own rules. */
export function withSheet(compilation: Compilation, name: string, own: sources.Source, sheet: Sheet): sources.Source {
  const { ConcatSource, SourceMapSource } = compilation.compiler.webpack.sources;
  const output = compilation.outputOptions.path!;
  const steps = path.relative(path.dirname(path.join(output, withoutQuery(name))), output).split(path.sep);
  const wayToOutput = steps.map(step => step && `${step}/`).join('');
  const [imports, css] = [sheet.imports, sheet.css].map(
    text => text && `${withPublicPath(text, compilation, wayToOutput)}\n`,
  );
  return new ConcatSource(imports, own, sheet.map ? new SourceMapSource(css, 'burin.css', sheet.map) : css);
}
