import type { Scene } from '../../scene/scene.js';
import { type Device, DeviceError, type DeviceInfo, type Outcome } from './device.js';
import { isSoftware } from './renderer.js';
import type { Route } from './routes.js';
import { WorkerProcess } from './worker-process.js';

/** A driver in a worker process, which is replaced whenever it is lost. */
class ProcessDevice implements Device {
  private readonly twins: Device[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    readonly info: DeviceInfo,
    private readonly route: Route,
    private readonly timeout: number,
    private worker?: WorkerProcess,
  ) {}

  draw(scene: Scene): Promise<Outcome> {
    return this.inTurn(async () => {
      const worker = this.worker?.inUse
        ? this.worker
        : // Twice, since a GPU that has just hung may still be resetting.
          await this.startWorker().catch(() => this.startWorker());
      const outcome = await worker.draw(scene, this.timeout);
      this.checkOpen();
      return outcome;
    });
  }

  restart(): Promise<void> {
    return this.inTurn(async () => this.worker?.kill());
  }

  twin(): Device {
    // The route is this device's to release.
    const twin = new ProcessDevice(this.info, { ...this.route, release: undefined }, this.timeout);
    this.twins.push(twin);
    return twin;
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([this.worker?.kill(), ...this.twins.map((twin) => twin.close())]);
    await this.route.release?.();
  }

  private inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(action);
    this.queue = result.catch(() => {});
    return result;
  }

  private checkOpen(): void {
    if (this.closed) throw new DeviceError('The device is closed.');
  }

  private async startWorker(): Promise<WorkerProcess> {
    this.checkOpen();
    const env = await this.route.prepare();
    this.checkOpen();
    const worker = (this.worker = new WorkerProcess(this.route, env));
    const { renderer } = await worker.greeting();
    if (renderer === this.info.renderer) return worker;
    // After a GPU is lost, a loader may quietly fall back to software.
    await worker.kill();
    throw new DeviceError(`The renderer changed from ${this.info.renderer} to ${renderer}.`);
  }
}

export async function openRoute(route: Route, timeout: number): Promise<Device> {
  try {
    const worker = new WorkerProcess(route, await route.prepare());
    const driver = await worker.greeting();
    const { name, description } = route;
    const info = { name, route: description, software: isSoftware(driver.renderer), ...driver };
    return new ProcessDevice(info, route, timeout, worker);
  } catch (error) {
    await route.release?.();
    throw error;
  }
}
