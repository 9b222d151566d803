import { analysisOverdue, type Failure } from '../../src/diagnostics/index.js';
import { placeOf } from '../../src/modules/index.js';
import type { Unit } from '../model.js';

const TIME_IS_UP = Symbol('time is up');

/** The time that an analysis may take. */
export class Budget {
  private deadline = Infinity;
  private steps = 0;

  constructor(private readonly timeout = Infinity) {}

  /** Runs the task, and returns a failure at the unit if it had to be stopped. */
  spend(unit: Unit, task: () => void): Failure | undefined {
    this.deadline = performance.now() + this.timeout;
    try {
      task();
      return undefined;
    } catch (error) {
      if (error !== TIME_IS_UP) throw error;
      return analysisOverdue(this.timeout).at(placeOf(unit.scope.module, unit.node));
    } finally {
      this.deadline = Infinity;
    }
  }

  /** The clock is read seldom, so a small analysis never fails because the machine is busy. */
  step(): void {
    if (++this.steps % 1024 === 0 && performance.now() > this.deadline) throw TIME_IS_UP;
  }
}
