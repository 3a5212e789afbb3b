/** A job's thread. It runs tasks, and asks the main thread, which owns every process, to draw. */
import { type MessagePort, parentPort } from 'node:worker_threads';
import type { DeviceInfo, Drawer, Outcome } from '../devices/device.js';
import { type FromJob, settle, type Settled, type Task, type ToJob, valueOf } from './messages.js';

const port = parentPort as MessagePort;
/** A device answers in the order in which it was asked. */
const waiting: ((settled: Settled) => void)[] = [];

async function ask(request: FromJob): Promise<unknown> {
  port.postMessage(request);
  return valueOf(await new Promise<Settled>((resolve) => waiting.push(resolve)));
}

function drawerOf(info: DeviceInfo): Drawer {
  return {
    info,
    draw: (scene) => ask({ kind: 'draw', scene }) as Promise<Outcome>,
    restart: () => ask({ kind: 'restart' }) as Promise<void>,
  };
}

port.on('message', async (message: ToJob) => {
  if (message.kind === 'answer') {
    waiting.shift()?.(message.settled);
  } else if (message.kind === 'load') {
    await import(message.module);
  } else {
    const settled = await settle(async () => {
      const { task } = (await import(message.module)) as { task: Task<unknown> };
      return task(message.input, drawerOf(message.info));
    });
    port.postMessage({ kind: 'done', settled } satisfies FromJob);
  }
});
