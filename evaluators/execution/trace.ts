import { describeError, failed, Failure, type Place } from '../../src/diagnostics/index.js';
import { packageOf, placeOf, someMention } from '../../src/modules/index.js';
import type { Budget } from '../budget.js';
import { known } from '../known.js';
import type { Unit } from '../model.js';

/** A look-up that gave `undefined`, and the property or variable that took the result. */
export interface Miss {
  place: Place;
  name: string | undefined;
}

const TIME_IS_UP = Object.freeze(failed('timeout', 0).at({ file: '', text: '', start: 0, end: 0 }));

function isHarmless({ code }: Failure, { file, text, start }: Place): boolean {
  const { testsAreHarmless, harmlessClock } = known.package(packageOf(file));
  return code === 'global-test' ? !!testsAreHarmless : !!harmlessClock?.test(text.slice(start, start + 80));
}

/** Keeps track of where the running program is, and of what it met that makes a value unreliable. */
export class Trace {
  unit!: Unit;
  /** Warnings that the running unit has picked up. A failure that the program catches stays here as one. */
  warnings: Failure[] = [];
  /** Where, in each target, the last failure arrived. */
  readonly sites = new Map<Unit, Place | undefined>();
  /** The free name that is being read. V8 gives such a read the position of an earlier expression. */
  reading: string | undefined;
  /** Failures that the running unit survived, because each poisoned only one property of an object. */
  readonly poisoned: Failure[] = [];
  /** Whether any member may be poisoned. Until then, no new object needs a look. */
  hasPoisonedMembers = false;
  readonly misses: Miss[] = [];
  /** The units that have run, by the name that a stack trace gives each. */
  readonly units = new Map<string, Unit>();

  budget?: Budget;
  /** The unit that was running when the budget was spent. */
  overdue: Unit | undefined;

  constructor(private readonly unrepeatable: Set<string>) {}

  /** Once the budget is spent every step throws, so that no `catch` in the program can keep it going. */
  step(): void {
    if (!this.budget?.isSpent()) return;
    this.overdue ??= this.unit;
    throw TIME_IS_UP;
  }

  warn(failure: Failure): void {
    failure.place ??= this.locate(captureStack());
    if (isHarmless(failure, failure.place)) return;
    this.warnings.push(failure);
    if (failure.code === 'unrepeatable') this.unrepeatable.add(failure.reason);
  }

  raise(failure: Failure): never {
    this.warnings.push(this.placed(failure, captureStack()));
    throw failure;
  }

  /** Makes a failure of whatever the program threw. */
  failureOf(thrown: unknown): Failure {
    if (thrown instanceof Failure) return thrown;
    return this.placed(failed('exception', describeError(thrown)), String((Object(thrown) as Error).stack));
  }

  private placed(failure: Failure, stack: string): Failure {
    failure.place ??= this.locate(stack);
    if (this.unit.isTarget)
      this.sites.set(this.unit, this.framesOf(stack).findLast(([unit]) => unit === this.unit)?.[1]);
    return failure;
  }

  private locate(stack: string): Place {
    return this.framesOf(stack)[0]?.[1] ?? placeOf(this.unit.scope.module, this.unit.node);
  }

  private framesOf(stack: string): [Unit, Place][] {
    const frames = [...stack.matchAll(/(burin:.*):(\d+):(\d+)\)?$/gm)];
    return frames.flatMap(([, name, line, column], depth): [Unit, Place][] => {
      const unit = this.units.get(name);
      if (!unit) return [];
      let start = unit.compiled!.originalOffset(Number(line), Number(column));
      const { module } = unit.scope;
      if (depth === 0 && this.reading) start = mentionNear(start, this.reading, unit);
      const length = /^[\p{ID_Continue}$]+/u.exec(module.text.slice(start, start + 100))?.[0].length ?? 1;
      return [[unit, placeOf(module, { start, end: start + length })]];
    });
  }
}

/** The first use of a variable from `offset` on, or else the last before it. */
function mentionNear(offset: number, name: string, { node, scope }: Unit): number {
  const starts: number[] = [];
  someMention(name, node, scope.module.text, (found, ancestors) => {
    const parent = ancestors.at(-1) as { key?: unknown; property?: unknown; computed?: boolean; shorthand?: boolean };
    const isLabel = parent && !parent.computed && !parent.shorthand && (parent.key ?? parent.property) === found;
    if (found.type === 'Identifier' && !isLabel) starts.push(found.start!);
    return false;
  });
  starts.sort((a, b) => a - b);
  return starts.find(start => start >= offset) ?? starts.at(-1) ?? offset;
}

function captureStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 50;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack ?? '';
}
