import fs from 'node:fs';
import path from 'node:path';
import type { Incoming } from '../../../loader/compile-module.js';
import { filesUnder, lateUrls } from '../../builder/index.js';
import { requestFrom } from '../../diagnostics/index.js';
import { charsetFor, checkSharedGlobals, keepOrder } from '../../stylesheet/index.js';
import { sheetFile, type Mapped } from '../shared/map-files.js';
import { noteSheet } from './class-manifest.js';
import { isWebpack, partsFor, tell, type Loader } from './session.js';

const FRAMEWORK = ['next', 'react', 'react-dom', 'styled-jsx'];

function included(loader: Loader, patterns: string[] = []): string[] {
  return patterns.flatMap(pattern => {
    const picomatch = require('picomatch') as typeof import('picomatch');
    const named = path.resolve(loader.rootContext, pattern);
    // A route's name may have brackets.
    if (fs.statSync(named, { throwIfNoEntry: false })?.isFile()) return fs.realpathSync(named);
    const { base, glob } = picomatch.scan(pattern);
    const folder = path.resolve(loader.rootContext, base);
    const names = filesUnder(folder).filter(name => picomatch.isMatch(name, glob || '**'));
    if (names.length === 0)
      throw new Error(`burin: \`include\` has '${pattern}', which names no file. Paths start from the app's folder.`);
    loader.addContextDependency(folder);
    return names.map(name => fs.realpathSync(path.join(folder, name)));
  });
}

async function fill(loader: Loader): Promise<Mapped> {
  const { builder, resolvers, outputOptions, routes, options, dependOn } = await partsFor(loader);
  const skipped = [...FRAMEWORK, ...loader.getOptions().externals];
  const walk = builder.walk(outputOptions, resolvers, request =>
    skipped.some(name => `${request}/`.startsWith(`${name}/`)),
  );
  const files = routes.list();
  const shared = await walk.from([
    ...files.filter(file => routes.isOutermost(file)),
    ...included(loader, options.include),
  ]);
  const ofRoutes = await walk.from(files);
  const modules = [...shared, ...ofRoutes];
  const production =
    loader.mode === 'production' ? builder.production(modules, { isServer: !!options.compact }) : undefined;
  const { sheet, runTime, diagnostics, summary } = await builder.sheet(modules, { production });
  builder.save();
  dependOn(walk.watch);
  for (const folder of [...Object.values(routes.folders), ...walk.folders])
    if (folder) loader.addContextDependency(folder);
  if (!loader.resourcePath.endsWith('.css')) {
    const urlOf = (file: string): string =>
      lateUrls.escapedCode(`new URL(${JSON.stringify(requestFrom(loader.context, file))}, import.meta.url)`);
    return { text: runTime ? lateUrls.inScript(runTime, urlOf) : '' };
  }

  tell(loader, [...diagnostics, ...(routes.hasSeveralPages(files) ? checkSharedGlobals(ofRoutes) : [])], builder);
  if (loader.mode === 'production') noteSheet(loader, modules, summary, production);
  const { text, map } = sheetFile(sheet, builder.root);
  // Next.js joins the sheet to other CSS, and its pages name their charset.
  const escape = isWebpack(loader) ? lateUrls.fromPath : lateUrls.fromPathWithBackslashes;
  const css = lateUrls.inSheet(text.replace(charsetFor(sheet.imports + sheet.css), ''), file =>
    escape(requestFrom(loader.context, file)),
  );
  // Under webpack, Next's default PostCSS plugins change what `flex` means, but know only its lower-case name.
  return { text: isWebpack(loader) ? css.replace(/(?<=[{;])flex:/g, 'FLEX:') : keepOrder(css), map };
}

/** Fills a stub with the rules of every module that the routes lead to: as the sheet, or as the script for run time. */
function sheetLoader(this: Loader): void {
  const done = this.async();
  fill(this).then(({ text, map }) => done(null, text, map as Incoming), done);
}

export = sheetLoader;
