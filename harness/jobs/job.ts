import { Worker } from 'node:worker_threads';
import type { Drawer } from '../devices/device.js';
import { type FromJob, settle, type Settled, type ToJob, valueOf } from './messages.js';

/** The main thread's end of one job's thread. It runs one task at a time. */
export class Job {
  /** False once the thread has ended, as it does when it runs out of memory. */
  alive = true;
  // The flags of a host such as mocha are not meant for this thread.
  private readonly thread = new Worker(new URL('thread.js', import.meta.url), { execArgv: [] });
  private drawer?: Drawer;
  private current?: { resolve(settled: Settled): void; reject(error: unknown): void };

  constructor() {
    this.thread.on('message', (message: FromJob) => void this.receive(message));
    this.thread.on('error', (error) => this.lose(error));
    this.thread.on('exit', () => this.lose(new Error('The job was stopped.')));
  }

  /** Starts to load a module, ahead of its first use. */
  load(module: URL): void {
    this.send({ kind: 'load', module: module.href });
  }

  async run(module: URL, input: unknown, drawer: Drawer): Promise<unknown> {
    this.drawer = drawer;
    this.send({ kind: 'run', module: module.href, input, info: drawer.info });
    return valueOf(
      await new Promise<Settled>((resolve, reject) => (this.current = { resolve, reject })),
    );
  }

  async stop(): Promise<void> {
    await this.thread.terminate();
  }

  private send(message: ToJob): void {
    this.thread.postMessage(message);
  }

  private lose(error: unknown): void {
    this.alive = false;
    this.current?.reject(error);
  }

  private async receive(message: FromJob): Promise<void> {
    if (message.kind === 'done') return this.current?.resolve(message.settled);
    const settled = await settle(async () =>
      message.kind === 'draw' ? this.drawer?.draw(message.scene) : this.drawer?.restart(),
    );
    this.send({ kind: 'answer', settled });
  }
}
