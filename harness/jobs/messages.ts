/** What the main thread and a job's thread say to each other. */
import { InputError } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import { DeviceError, type DeviceInfo, type Drawer } from '../devices/device.js';

/** What a module exports as `task`, to be run in a job. Both ends must be plain data. */
export type Task<Input = never, Output = unknown> = (
  input: Input,
  drawer: Drawer,
) => Promise<Output>;

/** A thrown error, which would lose its class on the way between threads. */
interface Thrown {
  kind: 'input' | 'device' | 'bug';
  message: string;
  stack?: string;
}

export type Settled = { value: unknown } | { thrown: Thrown };

export type ToJob =
  | { kind: 'load'; module: string }
  | { kind: 'run'; module: string; input: unknown; info: DeviceInfo }
  | { kind: 'answer'; settled: Settled };

export type FromJob =
  { kind: 'draw'; scene: Scene } | { kind: 'restart' } | { kind: 'done'; settled: Settled };

export async function settle(action: () => Promise<unknown>): Promise<Settled> {
  try {
    return { value: await action() };
  } catch (error) {
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    if (error instanceof InputError) return { thrown: { kind: 'input', message } };
    return { thrown: { kind: error instanceof DeviceError ? 'device' : 'bug', message, stack } };
  }
}

export function valueOf(settled: Settled): unknown {
  if ('value' in settled) return settled.value;
  const { kind, message, stack } = settled.thrown;
  if (kind === 'input') throw new InputError(message);
  if (kind === 'device') throw new DeviceError(message);
  throw Object.assign(new Error(message), { stack });
}
