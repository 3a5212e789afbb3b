import type { Scene } from '../../../scene/scene.js';
import { DeviceError, type Driver, type Outcome } from '../device.js';

/** A worker's first message. After it, the worker answers each scene with an outcome. */
export type Greeting = { driver: Driver } | { reason: string; fix?: string };

export interface Backend {
  driver: Driver;
  draw(scene: Scene): Outcome | Promise<Outcome>;
}

export function firstLine(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}

/** Runs a worker process. */
export async function serve(start: () => Backend | Promise<Backend>): Promise<void> {
  const send = (message: Greeting | Outcome): void => void process.send?.(message);
  process.on('disconnect', () => process.exit());
  try {
    const backend = await start();
    process.on('message', async (scene: Scene) => {
      const start = performance.now();
      const outcome = await backend.draw(scene);
      if (outcome.kind === 'picture') outcome.milliseconds = performance.now() - start;
      send(outcome);
    });
    send({ driver: backend.driver });
  } catch (error) {
    if (!(error instanceof DeviceError)) throw error;
    send({ reason: error.reason, fix: error.fix });
  }
}
