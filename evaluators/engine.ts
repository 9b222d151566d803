import { Files, type FileSystem } from '../src/modules/index.js';
import type { Evaluations } from './evaluate.js';
import type { RunSettings } from './execution/runner.js';
import { Modules, type ModuleSettings } from './modules.js';

/** One build's files and modules, and the way to the values in them. */
export class Engine {
  readonly files: Files;
  readonly modules: Modules;
  private evaluations?: Evaluations;

  constructor(
    private readonly settings: ModuleSettings & RunSettings,
    fileSystem: FileSystem,
  ) {
    this.files = new Files(fileSystem);
    this.modules = new Modules(this.files, settings);
  }

  /** Most of the evaluator is loaded only here, which a build that finds all in the cache never reaches. */
  readonly evaluate: Evaluations['evaluate'] = (...parameters) => {
    this.evaluations ??= new (require('./evaluate.js') as typeof import('./evaluate.js')).Evaluations(
      this.modules,
      this.settings,
    );
    return this.evaluations.evaluate(...parameters);
  };
}
