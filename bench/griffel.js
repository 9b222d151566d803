function toCommonJs(filename, _options, text) {
  const plugins = [require.resolve('@babel/plugin-transform-modules-commonjs')];
  return [
    require('@babel/core').transformSync(text, { filename, babelrc: false, configFile: false, plugins }).code,
    null,
  ];
}

/** Griffel's defaults, with the least that it needs to compile all of Fluent. Installed code is still not shaken. */
function griffelOptions() {
  return {
    modules: ['@griffel/react', '@griffel/core', '@fluentui/react-components'].map(moduleSource => ({
      moduleSource,
      importName: 'makeStyles',
    })),
    evaluationRules: [
      { action: require('@griffel/babel-preset').shakerEvaluator },
      { test: /[/\\]node_modules[/\\]/, action: 'ignore' },
      { test: /[/\\]@swc[/\\]helpers[/\\]esm[/\\]/, action: toCommonJs },
    ],
  };
}

const griffelNote =
  "on its defaults Griffel's preset fails on 47 of the files and misses one call. Here Griffel has an evaluation rule " +
  'that converts `@swc/helpers` to CommonJS, and `@griffel/core` in `modules` (bench/griffel.js). burin has no options.';

module.exports = { griffelNote, griffelOptions };
