import type { ModuleStyles } from '../../stylesheet/index.js';
import { COMMON_MODULE, ownModuleOf, SHEET_MODULES, withSheetImports } from './sheet-modules.js';
import type { DevEnvironment } from './vite.js';

const withCalls = (styles: ModuleStyles[], areGlobal: boolean): ModuleStyles[] =>
  styles.map(module => ({ ...module, calls: module.calls.filter(call => !!call.isGlobal === areGlobal) }));

/** In development, the rules of the modules that the server has run, behind the CSS modules that these import. */
export class ServerStyles {
  private readonly byId = new Map<string, ModuleStyles[]>();
  private readonly owners = new Map<string, string>();

  constructor(private readonly environments: Set<DevEnvironment>) {}

  /** Keeps a module's rules, and gives its code the imports that lead to them. */
  add(id: string, code: string, styles: ModuleStyles[]): string {
    if (styles.length === 0 && !this.byId.has(id)) return code;
    this.byId.set(id, styles);
    const own = ownModuleOf(id, styles);
    if (own) this.owners.set(own, id);
    // The copies that server modules import stay, or those would all run again. Frameworks read the others.
    for (const { moduleGraph } of this.environments) {
      for (const file of [COMMON_MODULE, ...this.owners.keys()]) {
        for (const module of moduleGraph.getModulesByFile(file) ?? []) {
          if (module.importers.size === 0) moduleGraph.invalidateModule(module);
        }
      }
    }
    return withSheetImports({ file: id, text: code }, own);
  }

  /** Each holds all rules but the global ones, so that any of them can come last. Undefined for any other id. */
  behind(id: string): ModuleStyles[] | undefined {
    const [file] = id.split('?');
    if (!SHEET_MODULES.test(file)) return undefined;
    const own = this.byId.get(this.owners.get(file) ?? '') ?? [];
    return [...withCalls([...this.byId.values()].flat(), false), ...withCalls(own, true)];
  }
}
