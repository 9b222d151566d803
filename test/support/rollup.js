const fs = require('node:fs');
const path = require('node:path');
const commonjs = require('@rollup/plugin-commonjs');
const { nodeResolve } = require('@rollup/plugin-node-resolve');
const burin = require('burin/rollup');
const esbuild = require('esbuild');
const { caseSettings, resultOf } = require('./case-settings');
const { onDisk, readFiles } = require('./project');
const { RUNTIME_PACKAGES } = require('./run-bundle');
const { scratch } = require('./scratch');
const { aroundEdit, sentinelIn } = require('./sentinel');

const BUNDLERS = ['rollup', 'rolldown'];

const assets = {
  name: 'assets',
  load(id) {
    const file = id.replace(/\?.*/, '');
    if (!/\.(svg|png|jpg|woff2?)$/.test(file)) return null;
    const fileName = `static/${path.basename(file)}`;
    this.emitFile({ type: 'asset', fileName, source: fs.readFileSync(file) });
    const code = `export default ${JSON.stringify(`/${fileName}`)};`;
    return { code, moduleType: 'js', moduleSideEffects: false };
  },
};

/** What Rolldown has built in. */
const rollupPlugins = ({ alias, conditions, define }) => [
  {
    name: 'alias',
    resolveId(request, importer, options) {
      const name = Object.keys(alias).find(key => `${request}/`.startsWith(`${key}/`));
      return name && this.resolve(alias[name] + request.slice(name.length), importer, options);
    },
  },
  nodeResolve({ browser: true, extensions: ['.tsx', '.ts', '.jsx', '.js', '.json'], exportConditions: conditions }),
  {
    name: 'compile',
    async transform(text, id) {
      const loader = /^[^\0].*\.[cm]?(tsx?|jsx|json|js)$/.exec(id)?.[1];
      if (!loader || (loader === 'js' && !Object.keys(define).some(name => text.includes(name)))) return null;
      const format = loader === 'json' ? 'esm' : undefined;
      const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
      const settings = { loader, format, define, jsx: 'automatic', sourcemap: true, sourcefile: id, tsconfigRaw };
      const { code, map } = await esbuild.transform(text, settings);
      return { code, map };
    },
  },
  commonjs(),
];

/** The input options for a project's `entry.*`, whose warnings go to `warnings`. `config` is merged in. */
function inputOptions(folder, { bundler, options, config = {}, ...settings }, warnings) {
  settings.define = { 'process.env.NODE_ENV': '"production"', ...settings.define };
  const own = caseSettings(folder, settings);
  const { entry, alias, conditions, define } = own;
  const isRollup = bundler === 'rollup';
  const plugin = burin({ ...(isRollup && { projectRoot: folder, cache: false, define: settings.define }), ...options });
  const conditionNames = conditions && [...conditions, 'import', 'default'];
  return {
    input: { main: entry },
    external: RUNTIME_PACKAGES,
    treeshake: false,
    onLog(level, { code, message }) {
      // The bundler's remarks on the code are the same with no plugin.
      if (level === 'warn' && /^(PLUGIN_WARNING|SOURCEMAP_\w+|FILE_NAME_CONFLICT)$/.test(code ?? 'PLUGIN_WARNING'))
        warnings.push(message);
    },
    ...(!isRollup && {
      cwd: folder,
      platform: 'browser',
      resolve: { alias, conditionNames },
      transform: { define, jsx: { runtime: 'automatic' }, decorator: { legacy: true } },
    }),
    ...config,
    plugins: [...(config.plugins ?? []), assets, ...(isRollup ? rollupPlugins(own) : []), plugin],
  };
}

const outputOptions = ({ bundler, output }) => ({
  dir: scratch(),
  format: 'cjs',
  assetFileNames: '[name][extname]',
  ...(!output && (bundler === 'rollup' ? { inlineDynamicImports: true, interop: 'compat' } : { codeSplitting: false })),
  ...output,
});

function outcomeOf({ dir }, warnings, error) {
  // A case expects its assets in `/static/`, and these are beside the sheet.
  const served = css =>
    css.replace(/(?<=url\(["']?)[^"')?#]+/g, url =>
      /^\w/.test(url) && fs.existsSync(path.join(dir, decodeURI(url))) ? `/static/${url}` : url,
    );
  return resultOf(
    error ? {} : readFiles(dir),
    { errors: error ? [error.message] : [], warnings: warnings.splice(0) },
    served,
  );
}

/**
 * @param {string} settings.bundler one of `BUNDLERS`
 * @param {object} [settings.output] merged into the output's options
 */
async function build(project, settings) {
  const [warnings, output] = [[], outputOptions(settings)];
  const { [settings.bundler]: bundle } = await import(settings.bundler);
  try {
    const built = await bundle(inputOptions(onDisk(project), settings, warnings));
    await built.write(output).finally(() => built.close());
  } catch (error) {
    return outcomeOf(output, warnings, error);
  }
  return { ...(await outcomeOf(output, warnings)), dir: output.dir };
}

/** Builds in watch mode, calls `edit(folder)`, and returns the results from before and after. */
async function rebuild(project, settings, edit) {
  const [folder, warnings, output] = [onDisk(project), [], outputOptions(settings)];
  const sentinel = sentinelIn(folder);
  const options = inputOptions(folder, settings, warnings);
  options.plugins.push({
    name: 'sentinel',
    buildStart() {
      this.addWatchFile(sentinel.file);
    },
    watchChange: sentinel.notice,
  });
  const watcher = (await import(settings.bundler)).watch({ ...options, output });
  const result = error => outcomeOf(output, warnings, error);
  return aroundEdit(watcher, sentinel, result, () => edit(folder));
}

module.exports = { build, BUNDLERS, inputOptions, rebuild };
