/** A webpack loader that deletes CSS comments, as some PostCSS and Sass setups do. */
module.exports = css => css.replace(/\/\*[^]*?\*\//g, '');
