module.exports = {
  modules: [
    {
      moduleSource: '@acme/design-system',
      importName: 'createStyles',
      resetImportName: 'createBaseStyles',
      staticImportName: 'createGlobalStyles',
    },
  ],
  // Paths in class names' hashes start here, whichever folder a task runs in.
  projectRoot: __dirname,
};
