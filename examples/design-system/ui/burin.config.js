export default {
  tokens: {
    files: ['tokens/base.json'],
    themes: { light: 'tokens/light.json', dark: 'tokens/dark.json', compact: 'tokens/compact.json' },
    out: 'src/theme',
    prefix: 'acme',
    keepAliases: true,
    dark: 'dark',
  },
};
