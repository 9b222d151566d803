import { getHeapStatistics } from 'node:v8';

/** How often the processor time and the heap are looked at. */
const INTERVAL_MS = 4;
const MOST_BYTES = 512 * 2 ** 20;

/** Newer versions of Node can count this thread alone. */
const cpuUsage = (process as { threadCpuUsage?: typeof process.cpuUsage }).threadCpuUsage ?? process.cpuUsage;

function processorTime(): number {
  const { user, system } = cpuUsage();
  return (user + system) / 1000;
}

/** The processor time and the memory that one piece of work may use. Time spent waiting on a busy machine is free. */
export class Budget {
  exceeded: 'time' | 'memory' | undefined;
  /** How often `isSpent` has been asked. */
  steps = 0;
  private readonly started = performance.now();
  /** A system call tells it, which most work is over too soon to need. */
  private processorAtStart?: number;
  private nextLook = this.started + INTERVAL_MS;
  private mostBytes?: number;

  constructor(
    readonly milliseconds = Infinity,
    private readonly limitsMemory = false,
  ) {}

  /** The process's other threads can use more processor time than has passed, so the lesser of the two counts. */
  get used(): number {
    const now = processorTime();
    return Math.min(performance.now() - this.started, now - (this.processorAtStart ??= now));
  }

  /** Cheap enough to ask at every step. Once true, it stays true. */
  isSpent(): boolean {
    this.steps++;
    if (this.exceeded) return true;
    const now = performance.now();
    if (now < this.nextLook) return false;
    this.nextLook = now + INTERVAL_MS;
    if (this.used > this.milliseconds) this.exceeded = 'time';
    else if (this.limitsMemory) {
      const { used_heap_size: heap, external_memory: external, heap_size_limit: limit } = getHeapStatistics();
      // One step may double what there is, so the limit leaves room for that.
      this.mostBytes ??= heap + external + Math.min(MOST_BYTES, (limit - heap) / 4);
      if (heap + external > this.mostBytes) this.exceeded = 'memory';
    }
    return !!this.exceeded;
  }
}
