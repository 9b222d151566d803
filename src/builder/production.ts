import path from 'node:path';
import { describeSlot, marks, readSlots, type ClassMap } from '../compiler/index.js';
import { diagnostic, type Diagnostic, type Location } from '../diagnostics/index.js';
import type { AppOptions, CascadeRule, ModuleStyles } from '../stylesheet/index.js';
import { number, ShortNames, type Numbering } from '../stylesheet/short-names.js';
import type { Splice } from '../transform/print.js';
import type { StyledPackage } from './externals.js';
import type { NamesFile } from './names-file.js';

/** What only the host knows of a production build. */
export interface BuildFacts {
  /** It renders HTML for the scripts of another build. */
  isServer?: boolean;
  /** What the bundle leaves for others to load. */
  externals?: string[];
  /** The build's list of modules may lack those that have no rules. */
  hidesModules?: boolean;
  /** Other builds will use its code. */
  sharedAs?: 'library' | 'federation';
}

interface Settings {
  options: AppOptions & { classNameHashSalt?: string };
  root: string;
  namesFile?: NamesFile;
  styledPackages(requests: string[]): StyledPackage[];
}

type Obstacle = [severity: Diagnostic['severity'], reason: string, hint: string, place?: Location];

/** All that Fluent reads of a renderer. */
const IDLE_RENDERER = "{id:'d0',insertionCache:{},stylesheets:{}}";

const REMOVE = 'Remove `compact` from this build.';

function obstacleTo(
  modules: ModuleStyles[],
  facts: BuildFacts,
  { namesFile, styledPackages }: Settings,
): Obstacle | undefined {
  const { isServer, externals = [], sharedAs } = facts;
  if (sharedAs === 'federation')
    return ['warning', "with Module Federation, another build's short names would clash with these", REMOVE];
  if (sharedAs === 'library')
    return [
      'warning',
      "a library's short names would clash with those of the apps that use it",
      `${REMOVE} An app's build can shorten the library's classes.`,
    ];
  // The browser's build can't know of these, and would have no rules for the server's classes.
  if (isServer && !namesFile)
    return [
      'error',
      "a server's build would number its classes differently from the browser's",
      "Give both builds `compact: { names: 'burin-names.json' }`.",
    ];
  const external = styledPackages(externals).find(({ isRuntime }) => !isServer || !isRuntime);
  if (external && isServer)
    return [
      'error',
      `the server does not bundle ${external.name}, so its HTML would have the long names`,
      'Bundle it and the packages that it uses, as with `ssr.noExternal` in Vite.',
    ];
  if (external)
    return [
      'warning',
      `${external.name} is external, so it is shared with code that this build does not see`,
      `Bundle it. If this build is a library, remove \`compact\`.`,
    ];
  const unmarked = modules.find(({ calls, isMarked }) => calls.length > 0 && !isMarked);
  const hint = 'Take burin/loader out from behind thread-loader, or let BurinPlugin compile the file alone.';
  return (
    unmarked && [
      namesFile ? 'error' : 'warning',
      'a loader in another thread has compiled this file',
      hint,
      { file: unmarked.file, line: 1, column: 1 },
    ]
  );
}

/** What a production build decides once it knows all the modules that it keeps. */
export class Production {
  readonly diagnostics: Diagnostic[] = [];
  /** `compact` is off, and nothing is known to stand in its way. */
  readonly couldBeCompact: boolean;
  /** Whether the options ask for short names. */
  private readonly isCompact: boolean;
  private readonly names: ShortNames;
  private readonly insertsNothing: boolean;
  private readonly mergesNothing: () => boolean;

  constructor(modules: ModuleStyles[], facts: BuildFacts, settings: Settings) {
    const { options, root, namesFile } = settings;
    // An external package brings its own Griffel, or else Griffel is external too, and has no mark.
    const isAlone = !facts.sharedAs && !facts.isServer;
    this.insertsNothing = isAlone && !modules.some(({ insertsRules, runtimeCalls }) => insertsRules || runtimeCalls);
    let mergesNothing: boolean | undefined;
    this.mergesNothing = () =>
      (mergesNothing ??=
        isAlone &&
        !facts.hidesModules &&
        !modules.some(item => item.mergesClasses) &&
        settings.styledPackages(facts.externals ?? []).length === 0);
    this.isCompact = !!options.compact;
    this.couldBeCompact = isAlone && options.compact === undefined;

    const obstacle = this.isCompact ? obstacleTo(modules, facts, settings) : undefined;
    let numbering: Numbering = { keys: new Map(), classes: new Map() };
    if (obstacle) {
      const [severity, reason, hint, place = { file: path.join(root, 'package.json'), line: 1, column: 1 }] = obstacle;
      const summary = `\`compact\` ${severity === 'error' ? "can't work" : 'is off'}, because ${reason}.`;
      this.diagnostics.push(diagnostic(severity, { code: 'not-compact', place, summary, hint }));
    } else if (namesFile) numbering = namesFile.numberingFor(modules);
    else if (this.isCompact) number(numbering, modules);
    // With a names file, a slot's text must not depend on what else the build holds.
    const hasShortKeys =
      this.isCompact && !obstacle && !namesFile && this.insertsNothing && !modules.some(item => item.hasHashedKeys);
    this.names = new ShortNames(numbering, options.classNameHashSalt ?? '', hasShortKeys);
  }

  readonly rename = (rules: CascadeRule[]): CascadeRule[] =>
    this.isCompact ? rules.map(rule => ({ ...rule, css: this.names.renamed(rule.css) })) : rules;

  classOf(name: string): string {
    return this.names.classOf(name);
  }

  /** What fills in the marks of some compiled or bundled code. */
  splicesFor(code: string): Splice[] {
    return Array.from(
      code.matchAll(marks.MARKS),
      ({ 0: mark, 1: slot, 2: reset, 3: described, 4: name, 5: kept, index: start }) => {
        const end = start + mark.length;
        if (slot !== undefined) return { start, end, code: this.names.printSlot(marks.slotOfMark(slot)) };
        if (described)
          return { start, end, code: describeSlot(this.names.shortened(readSlots(described)[0] as ClassMap)) };
        if (reset) return { start, end, code: this.classOf(reset) };
        const idle = name === 'Renderer' ? this.insertsNothing && IDLE_RENDERER : this.mergesNothing() && 'Object';
        // The same length spares most builds a new source map.
        return { start, end, code: (idle || kept).padEnd(mark.length) };
      },
    );
  }

  /** A text that changes whenever the filled-in code of these modules does, for a bundler's hash. */
  describe(modules: ModuleStyles[]): string {
    const calls = this.isCompact ? modules.flatMap(module => module.calls) : [];
    const texts = calls.flatMap(({ slots = {}, resets = [] }) => [
      ...Object.values(slots).map(slot => this.names.printSlot(slot)),
      ...resets.map(this.names.classOf),
    ]);
    return `${this.insertsNothing} ${this.mergesNothing()} ${texts.join()}`;
  }

  /** The numbering, for the key of cached sheets. */
  toJSON(): unknown {
    return [this.isCompact, [...this.names.numbering.classes]];
  }
}
