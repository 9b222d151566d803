/** Each has `build(project, settings)` and `rebuild(project, settings, edit)`, with results of one shape. */
module.exports = { loader: require('./webpack'), preset: require('./babel') };
