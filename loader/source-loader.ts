import type { LoaderContext } from 'webpack';

/** What the loaders before this one made of a file, and what they said that it depends on. */
export interface Loaded {
  /** Of the module that this loader makes. */
  identifier: string;
  text: string;
  dependencies: string[];
  missing: string[];
  folders: string[];
}

/** Makes a module that exports its input as data, so that `importModule` neither runs the file nor follows its imports. */
export default function sourceLoader(this: LoaderContext<unknown>, text: string): string {
  const loaded: Loaded = {
    identifier: this._module!.identifier(),
    text,
    dependencies: this.getDependencies(),
    missing: this.getMissingDependencies(),
    folders: this.getContextDependencies(),
  };
  return `export default ${JSON.stringify(JSON.stringify(loaded))};`;
}
