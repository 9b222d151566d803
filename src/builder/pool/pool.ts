import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Entry } from '../cache/entry.js';
import type { Settings } from '../cache/settings.js';
import type { Input, OutputOptions } from '../compile.js';

export interface Share {
  settings: Settings;
  inputs: Input[];
  outputOptions: OutputOptions;
  port: MessagePort;
}

/**
 * Threads that compile a list from its end, while the caller starts at the front, so that nobody ever waits. What they
 * give are entries like the cache's, to be believed only if their facts hold. A thread that fails gives no more.
 */
export class Pool {
  private readonly threads: { worker: Worker; port: MessagePort }[] = [];
  private readonly arrived = new Map<string, Entry>();

  constructor(settings: Settings, inputs: Input[], outputOptions: OutputOptions, size: number) {
    for (let index = 0; index < size; index++) {
      const { port1, port2 } = new MessageChannel();
      const share: Share = {
        settings,
        inputs: inputs.filter((_, at) => at % size === index).reverse(),
        outputOptions,
        port: port2,
      };
      try {
        // The process's own flags may load hooks, or wait for a debugger.
        const worker = new Worker(require.resolve('./worker.js'), {
          workerData: share,
          transferList: [port2],
          execArgv: [],
        });
        worker.on('error', () => {}).unref();
        this.threads.push({ worker, port: port1 });
      } catch {
        // Node's permission model can forbid threads.
      }
    }
  }

  /** What has arrived under this key. */
  take(key: string): Entry | undefined {
    for (const { port } of this.threads) {
      for (let next; (next = receiveMessageOnPort(port));) this.arrived.set(...(next.message as [string, Entry]));
    }
    const entry = this.arrived.get(key);
    // The two ends have met.
    if (entry && this.arrived.delete(key) && this.threads.length === 1) this.stop();
    return entry;
  }

  stop(): void {
    for (const { worker, port } of this.threads.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }
}
