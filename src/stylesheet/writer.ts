import path from 'node:path';
import { Cascade, type CascadeRule } from './cascade.js';
import { checkCascade, type Findings } from './checks.js';
import type { ModuleStyles } from './module-styles.js';
import type { SheetOptions } from './options.js';
import { planSheets, type Chunk, type Group } from './plan.js';
import { printSheet, type Sheet } from './print.js';

/** Turns the rules of a build into CSS. A host keeps one for as long as it keeps rebuilding. */
export class SheetWriter {
  constructor(
    private readonly options: SheetOptions,
    private readonly root: string,
  ) {}

  /** One sheet with every rule. `modules` are in the order in which they would run. */
  async whole(modules: ModuleStyles[]): Promise<Findings & { sheet: Sheet }> {
    const [cascade, findings] = this.order(modules);
    return { ...findings, sheet: await this.print(cascade.rules, cascade) };
  }

  /** A sheet for each chunk that needs one, such that they can load in any order. */
  async byChunk<C extends Chunk>(
    modules: ModuleStyles[],
    groups: Group<C>[],
  ): Promise<Findings & { sheets: Map<C, Sheet> }> {
    const [cascade, findings] = this.order(modules);
    const sheets = new Map<C, Sheet>();
    for (const [chunk, rules] of planSheets(cascade, groups)) {
      if (rules.length > 0) sheets.set(chunk, await this.print(rules, cascade));
    }
    return { ...findings, sheets };
  }

  private order(modules: ModuleStyles[]): [Cascade, Findings] {
    const cascade = new Cascade(modules, this.options);
    return [cascade, checkCascade(cascade, this.root, this.options.classNameHashSalt)];
  }

  private print(rules: CascadeRule[], cascade: Cascade): Promise<Sheet> {
    return printSheet(rules, cascade, {
      postcssPlugins: this.options.postcssPlugins,
      from: path.join(this.root, 'burin.css'),
      sourceMap: cascade.modules.some(({ sources }) => sources),
    });
  }
}
