/** What this machine can draw on. */
import { objection } from './choose.js';
import {
  DEFAULT_TIMEOUT_SECONDS,
  type Device,
  DEVICE_NAMES,
  DeviceError,
  type DeviceInfo,
  type DeviceName,
  type DeviceOptions,
} from './device.js';
import { openRoute } from './process-device.js';
import { type Route, routesTo } from './routes.js';

export interface RouteReport extends Partial<DeviceInfo> {
  name: DeviceName;
  route: string;
  usable: boolean;
  cause?: string;
  fix?: string;
}

/** A context alone proves little: the driver must also compile a shader and draw. */
async function drawingProblem(device: Device): Promise<string | undefined> {
  const draw = {
    vertex: 'attribute vec4 position; void main() { gl_Position = position; }',
    fragment: 'void main() { gl_FragColor = vec4(1.0); }',
    attributes: { position: { size: 2, data: [-1, -1, 3, -1, -1, 3] } },
  };
  const passes = [{ draws: [draw] }];
  const outcome = await device.draw({ version: 1, id: 'doctor', width: 4, height: 4, passes });
  if (outcome.kind !== 'picture') return `It could not draw a triangle: ${outcome.message}`;
  return outcome.picture.data.includes(255) ? undefined : 'It drew nothing of a white triangle.';
}

async function tryRoute(route: Route, options: DeviceOptions): Promise<RouteReport> {
  const tried = { name: route.name, route: route.description };
  let device: Device | undefined;
  try {
    device = await openRoute(route, options.timeout ?? DEFAULT_TIMEOUT_SECONDS);
    const problem = await drawingProblem(device);
    const error = problem ? new DeviceError(problem, route.fix) : objection(device.info, options);
    return { ...device.info, usable: !error, cause: error?.reason, fix: error?.fix };
  } catch (error) {
    if (!(error instanceof DeviceError)) throw error;
    return { ...tried, usable: false, cause: error.reason, fix: error.fix };
  } finally {
    await device?.close();
  }
}

/** Tries every route to the chosen device, or to all of them. */
export function surveyRoutes(options: DeviceOptions): Promise<RouteReport[]> {
  const { device = 'auto' } = options;
  const routes = (device === 'auto' ? DEVICE_NAMES : [device]).flatMap((name) => routesTo(name));
  return Promise.all(routes.map((route) => tryRoute(route, options)));
}
