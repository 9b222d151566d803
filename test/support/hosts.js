/** Loads the module at first use, so that a test pays only for the hosts that it runs. */
const driver = (file, own) => ({
  build: (project, settings) => require(file).build(project, { ...settings, ...own }),
  rebuild: (project, settings, edit) => require(file).rebuild(project, { ...settings, ...own }, edit),
});

/**
 * Every host has `build(project, settings)` and `rebuild(project, settings, edit)`. A result has `errors`, `warnings`,
 * `css`, `sheets` and `leftCalls`.
 *
 * - `kind` is the name by which a case's `hosts` chooses it.
 * - `lacks` lists the keys of a case that it has no means for. Such a case does not run through it.
 * - `listsReads` says that a result has `read`, the files that the entry's styles depend on, for `notRead`.
 */
const HOSTS = {
  preset: { kind: 'preset', lacks: ['resolve', 'extract'], listsReads: true, ...driver('./babel') },
  'preset+webpack': { kind: 'preset', lacks: ['resolve', 'extract'], ...driver('./babel', { bundled: true }) },
  command: { kind: 'command', lacks: ['resolve', 'notInSameFile'], ...driver('./command') },
  webpack: { kind: 'loader', listsReads: true, ...driver('./webpack') },
  rspack: { kind: 'loader', listsReads: true, ...driver('./webpack', { bundler: 'rspack' }) },
  vite: { kind: 'loader', ...driver('./vite', { version: 'vite' }) },
  vite7: { kind: 'loader', ...driver('./vite', { version: 'vite7' }) },
  esbuild: { kind: 'loader', lacks: ['notInSameFile'], ...driver('./esbuild') },
  rollup: { kind: 'loader', lacks: ['notInSameFile'], ...driver('./rollup', { bundler: 'rollup' }) },
  rolldown: { kind: 'loader', lacks: ['notInSameFile'], ...driver('./rollup', { bundler: 'rolldown' }) },
};

/** The two ways in which burin meets a file, as text and as Babel's tree, for tests that need no more than those. */
const LOADER_AND_PRESET = { loader: HOSTS.webpack, preset: HOSTS['preset+webpack'] };

module.exports = { HOSTS, LOADER_AND_PRESET };
