// Each kind of code, as the files beside a style that reads `color` from './value'. Unless `error` says otherwise the
// colour must be red, with no warning but `warning`. A string is the text of value.ts.
module.exports = {
  modules: require('./modules'),
  language: require('./language'),
  writes: require('./writes'),
  neighbours: require('./neighbours'),
  environment: require('./environment'),
};
