import { chooseDevice } from './choose.js';
import { DEFAULT_TIMEOUT_SECONDS, type Device, type DeviceOptions } from './device.js';
import { openRoute } from './process-device.js';
import { routesTo } from './routes.js';

/** Throws a DeviceError with the cause and the fix for each route that was tried. */
export function openDevice(options: DeviceOptions = {}): Promise<Device> {
  const { device = 'auto', timeout = DEFAULT_TIMEOUT_SECONDS } = options;
  const probes = routesTo(device).map((route) => ({
    description: route.description,
    softwareOnly: route.softwareOnly,
    lastResort: route.name === 'vulkan',
    open: () => openRoute(route, timeout),
  }));
  return chooseDevice(probes, options);
}
