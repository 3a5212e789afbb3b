/**
 * Parallel work. A job is a thread, for the reference, and a driver's process of its own. Even one
 * job has a thread, so that the main one is always free for signals, timeouts and the report.
 */
import type { Device } from '../devices/device.js';
import { Job } from './job.js';
import type { Task } from './messages.js';

interface Slot {
  job: Job;
  device?: Device;
}

export class Jobs {
  private readonly slots: Slot[] = [];
  private readonly idle: Slot[] = [];
  private readonly waiting: ((slot: Slot) => void)[] = [];
  private stopped = false;

  constructor(
    readonly count: number,
    private readonly device: Promise<Device>,
  ) {}

  /** Starts the first job and lets it load a module while the device opens. */
  preload(module: URL): void {
    if (this.slots.length === 0) this.idle.push(this.addSlot());
    this.slots[0].job.load(module);
  }

  /** Runs the `task` that a module exports, in the next job that is free. */
  async run<Exported extends Task>(
    module: URL,
    input: Parameters<Exported>[0],
  ): Promise<Awaited<ReturnType<Exported>>> {
    this.checkRunning();
    const slot = await this.takeSlot();
    try {
      const device = await this.device;
      this.checkRunning();
      slot.device ??= slot === this.slots[0] ? device : device.twin();
      if (!slot.job.alive) slot.job = new Job();
      return (await slot.job.run(module, input, slot.device)) as Awaited<ReturnType<Exported>>;
    } finally {
      const next = this.waiting.shift();
      if (next) next(slot);
      else this.idle.push(slot);
    }
  }

  /**
   * Calls `action`, which calls `run`, for as many items at once as keeps every job busy. Items are
   * taken only as they are needed. It ends early, and quietly, when the jobs are stopped.
   */
  async each<Item>(items: Iterable<Item>, action: (item: Item) => Promise<void>): Promise<void> {
    const iterator = items[Symbol.iterator]();
    let failed = false;
    const work = async (): Promise<void> => {
      try {
        for (let next; !this.stopped && !failed && !(next = iterator.next()).done;) {
          await action(next.value);
        }
      } catch (error) {
        failed = true;
        if (!this.stopped) throw error;
      }
    };
    // Twice the jobs, so that a job has its next task while its last result is being written.
    await Promise.all(Array.from({ length: 2 * this.count }, work));
  }

  /** Tasks under way are rejected. */
  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(this.slots.map(({ job }) => job.stop()));
  }

  private checkRunning(): void {
    if (this.stopped) throw new Error('The jobs were stopped.');
  }

  private addSlot(): Slot {
    const slot = { job: new Job() };
    this.slots.push(slot);
    return slot;
  }

  private takeSlot(): Slot | Promise<Slot> {
    const free = this.idle.pop() ?? (this.slots.length < this.count ? this.addSlot() : undefined);
    return free ?? new Promise((resolve) => this.waiting.push(resolve));
  }
}
