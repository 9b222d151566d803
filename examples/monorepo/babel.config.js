module.exports = {
  presets: [
    ['@babel/preset-react', { runtime: 'automatic' }],
    ['burin/babel-preset', require('./burin.options')],
  ],
};
