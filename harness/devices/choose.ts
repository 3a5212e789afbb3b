import { type Device, DeviceError, type DeviceInfo, type DeviceOptions } from './device.js';
import { matchesRenderer } from './renderer.js';

export interface Probe {
  description: string;
  /** It cannot improve on another software driver. */
  softwareOnly?: boolean;
  /** A software driver on this route is taken only if no other route gives one. */
  lastResort?: boolean;
  open(): Promise<Device>;
}

/** Why a driver that works may not be used, if it may not. */
export function objection(
  { renderer, software }: DeviceInfo,
  { requireHardware, requireRenderer }: DeviceOptions,
): DeviceError | undefined {
  if (requireHardware && software) {
    return new DeviceError(
      `${renderer} is a software driver, and hardware is required.`,
      "install the GPU's driver, and set DISPLAY to an X server on it or let Vulkan reach it",
    );
  }
  if (requireRenderer !== undefined && !matchesRenderer(requireRenderer, renderer)) {
    return new DeviceError(
      `${renderer} does not match the required renderer, "${requireRenderer}".`,
      'run on a machine that has that driver, or change --require-renderer',
    );
  }
  return undefined;
}

/** The first hardware driver that meets the requirements, or else the first software one. */
export async function chooseDevice(probes: Probe[], options: DeviceOptions): Promise<Device> {
  const problems: string[] = [];
  let lastResort: Device | undefined;
  let chosen: Device | undefined;
  const opened: Device[] = [];
  try {
    for (const probe of probes) {
      if (chosen && probe.softwareOnly) continue;
      try {
        const device = await probe.open();
        opened.push(device);
        const problem = objection(device.info, options);
        if (problem) throw problem;
        if (!device.info.software) return (chosen = device);
        if (probe.lastResort) lastResort ??= device;
        else chosen ??= device;
      } catch (error) {
        if (!(error instanceof DeviceError)) throw error;
        problems.push(`${probe.description}: ${error.message}`.replaceAll('\n', '\n    '));
      }
    }
    chosen ??= lastResort;
    if (chosen) {
      chosen.info.passedOver = problems;
      return chosen;
    }
    throw new DeviceError(['No usable device.', ...problems].join('\n  '));
  } finally {
    await Promise.all(opened.filter((device) => device !== chosen).map((device) => device.close()));
  }
}
