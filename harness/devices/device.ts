import type { Capabilities } from '../../scene/capabilities.js';
import type { Image } from '../../scene/image.js';
import type { Scene } from '../../scene/scene.js';

export const DEVICE_NAMES = ['gl', 'gles', 'vulkan', 'browser'] as const;
export type DeviceName = (typeof DEVICE_NAMES)[number];

/** What a worker learns from its first context. */
export interface Driver {
  /** The true driver, not the "ANGLE" that WebGL's RENDERER gives. */
  renderer: string;
  capabilities: Capabilities;
}

export interface DeviceInfo extends Driver {
  name: DeviceName;
  software: boolean;
  /** How the driver was reached, such as "OpenGL on Xvfb". */
  route: string;
  /** For a software driver: what went wrong on other routes, which may hide a GPU. */
  passedOver?: string[];
}

export type Outcome =
  | { kind: 'picture'; picture: Image; milliseconds?: number }
  /** `skip`: the device lacks a feature. `error`: a compile, link or GL error. */
  | { kind: 'skip' | 'error'; message: string }
  | { kind: 'crash' | 'timeout'; message: string; stderr: string };

/** As much of a device as judging needs. */
export interface Drawer {
  readonly info: DeviceInfo;
  /** Calls queue up. Rejects, with a DeviceError, only if the device is closed or is gone. */
  draw(scene: Scene): Promise<Outcome>;
  /** Makes the next scene be drawn by a fresh process. */
  restart(): Promise<void>;
}

export interface Device extends Drawer {
  /** The same driver in another process, for another job. It is closed with this device. */
  twin(): Device;
  /** Ends every process of the device, also in the middle of a draw. */
  close(): Promise<void>;
}

export interface DeviceOptions {
  /** Default: auto. */
  device?: DeviceName | 'auto';
  /** Seconds that one scene may take. */
  timeout?: number;
  requireHardware?: boolean;
  /** Text that the renderer must contain, in any letter case; `*` stands for any text. */
  requireRenderer?: string;
}

export const DEFAULT_TIMEOUT_SECONDS = 30;

/** There is no usable device. It is shown as its message alone, and exits 3. */
export class DeviceError extends Error {
  override name = 'DeviceError';

  constructor(
    readonly reason: string,
    readonly fix?: string,
  ) {
    super(fix ? `${reason}\nFix: ${fix}` : reason);
  }
}
