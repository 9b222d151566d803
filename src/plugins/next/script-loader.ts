import type { Incoming, Meta } from '../../../loader/compile-module.js';
import { spliced, type Input } from '../../builder/index.js';
import { diagnostic, requestFrom, type Diagnostic } from '../../diagnostics/index.js';
import { needsScript } from '../../stylesheet/index.js';
import { appendImports, prepend } from '../shared/add-code.js';
import { shellWarnings } from '../shared/shell-variables.js';
import { noteScript } from './class-manifest.js';
import { partsFor, tell, type Loader } from './session.js';
import { RUN_TIME, SHEET } from './stubs.js';

const SHELL_HINT = 'Start its name with `NEXT_PUBLIC_`, or give it in `env` in the config.';

/** The walk never sees the text that a loader makes of a file, such as a page of MDX. */
const madeByLoader = (file: string, severity: Diagnostic['severity']): Diagnostic =>
  diagnostic(severity, {
    code: 'unwalked',
    place: { file, line: 1, column: 1 },
    summary: 'Another loader makes a script of this file, and the sheet would lack the rules of its styles.',
    hint: 'Move them to a JavaScript or TypeScript file, and import that.',
  });

async function compile(loader: Loader, input: Input): Promise<Pick<Input, 'text' | 'map'>> {
  const { builder, resolvers, outputOptions, routes, dependOn } = await partsFor(loader);
  const { file } = input;
  let { text, map } = input;
  if (/\.[cm]?[jt]sx?$/.test(file) && builder.wants(input, outputOptions)) {
    const result = await builder.compile(input, outputOptions, resolvers);
    const hasRules = result.styles.some(({ calls }) => calls.some(({ rules }) => rules.length > 0));
    // Turbopack adds an ending to the name of such a file.
    if (hasRules && !builder.files.exists(file))
      result.diagnostics.push(madeByLoader(file.replace(/\.\w+$/, ''), 'error'));
    dependOn(result.watch);
    tell(
      loader,
      [...result.diagnostics, ...shellWarnings(file, result, 'Next.js', SHELL_HINT, /^NEXT_PUBLIC_/)],
      builder,
    );
    if (result.code !== text) ({ code: text, map } = result);
    // No loader sees the whole build, so none can rule out that a server renders it, or that something inserts rules.
    const production = outputOptions.production && builder.production(result.styles, { isServer: true });
    if (production) ({ text, map } = spliced({ file, text, map }, production.splicesFor(text), !!map));
    if (loader.mode === 'production') noteScript(loader, file, result.styles, production);
    if (result.styles.some(needsScript)) {
      ({ text, map } = prepend({ file, text, map }, { request: requestFrom(loader.context, RUN_TIME) }));
    }
  } else if (file.endsWith('.mdx') && builder.importsStyleFunction(input)) {
    // Under webpack this loader runs before MDX's, so the calls stay as they are.
    tell(loader, [madeByLoader(file, 'warning')], builder);
  }
  // The sheet follows the file's own CSS. In MDX too, an import may stand at the end.
  if (routes.isOutermost(file)) text = appendImports({ file, text }, [requestFrom(loader.context, SHEET)]);
  return { text, map };
}

/** Takes the rules out of a script. It hands them to no one: the sheet's loader finds them again. */
function scriptLoader(this: Loader, text: string, map?: Incoming, meta?: Meta): void {
  const done = this.async();
  compile(this, { file: this.resourcePath, text, map }).then(
    result => done(null, result.text, result.map as Incoming, result.text === text ? meta : undefined),
    done,
  );
}

export = scriptLoader;
