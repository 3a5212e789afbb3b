import { type Device, DeviceError, type DeviceInfo, type DeviceOptions } from './device.js';
import { matchesRenderer } from './renderer.js';

export interface Probe {
  description: string;
  /** A software driver on this route is taken only if no other route gives one. */
  lastResort?: boolean;
  open(): Promise<Device>;
}

function objection({ renderer, software }: DeviceInfo, options: DeviceOptions): string | undefined {
  if (options.requireHardware && software) {
    return `${renderer} is a software driver, and hardware is required.`;
  }
  const pattern = options.requireRenderer;
  if (pattern !== undefined && !matchesRenderer(pattern, renderer)) {
    return `${renderer} does not match the required renderer, "${pattern}".`;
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
    for (const [index, probe] of probes.entries()) {
      // The last route of several is Xvfb, which cannot improve on a software driver.
      if (chosen && index === probes.length - 1) break;
      try {
        const device = await probe.open();
        opened.push(device);
        const problem = objection(device.info, options);
        if (problem) throw new DeviceError(problem);
        if (!device.info.software) return (chosen = device);
        if (probe.lastResort) lastResort ??= device;
        else chosen ??= device;
      } catch (error) {
        if (!(error instanceof DeviceError)) throw error;
        problems.push(`${probe.description}: ${error.message}`.replaceAll('\n', '\n    '));
      }
    }
    chosen ??= lastResort;
    if (chosen) return chosen;
    throw new DeviceError(['No usable device.', ...problems].join('\n  '));
  } finally {
    await Promise.all(opened.filter((device) => device !== chosen).map((device) => device.close()));
  }
}
