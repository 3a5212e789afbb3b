import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { DeviceError, type DeviceName } from './device.js';
import { Xvfb } from './xvfb.js';

/** One way to reach a driver. */
export interface Route {
  name: DeviceName;
  description: string;
  worker: 'headless' | 'browser';
  /** It cannot reach a GPU. */
  softwareOnly?: boolean;
  /** What usually helps when this route gives no context. */
  fix: string;
  /** Makes ready what the worker needs, and gives the variables to change for it. */
  prepare(): Promise<NodeJS.ProcessEnv>;
  release?(): Promise<void>;
}

const MESA_FIX = 'install Mesa (on Debian or Ubuntu: apt-get install libgl1 libgl1-mesa-dri)';
const VULKAN_FIX =
  'install the loader and a driver (on Debian or Ubuntu: apt-get install libvulkan1 mesa-vulkan-drivers)';

/** The existing display, if there is one, and then an Xvfb. */
function displayRoutes(name: 'gl' | 'gles'): Route[] {
  const api = name === 'gl' ? 'OpenGL' : 'OpenGL ES';
  const env = { ANGLE_DEFAULT_PLATFORM: name === 'gles' ? 'gl' : undefined };
  const common = { name, worker: 'headless', prepare: () => Promise.resolve(env) } as const;
  if (process.platform !== 'linux') {
    return [{ ...common, description: `the system's ${api}`, fix: 'update the graphics driver' }];
  }
  const xvfb = new Xvfb();
  const onXvfb: Route = {
    ...common,
    description: `${api} on Xvfb`,
    softwareOnly: true,
    fix: MESA_FIX,
    prepare: async () => ({ ...env, DISPLAY: await xvfb.display() }),
    release: () => xvfb.stop(),
  };
  const { DISPLAY } = process.env;
  if (!DISPLAY) return [onXvfb];
  const fix = `check that DISPLAY names a running X server that admits you, and ${MESA_FIX}`;
  return [{ ...common, description: `${api} on display ${DISPLAY}`, fix }, onXvfb];
}

/** ANGLE looks for the Vulkan loader only beside its own libraries. */
function linkVulkanLoader(): void {
  const LOADER = 'libvulkan.so.1';
  let addon: string;
  try {
    addon = path.dirname(createRequire(import.meta.url).resolve('gl/build/Release/webgl.node'));
  } catch {
    return; // The worker reports a missing addon.
  }
  const link = path.join(addon, LOADER);
  if (process.platform !== 'linux' || fs.existsSync(link)) return;
  const triplet = `${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;
  const folders = [`/usr/lib/${triplet}`, '/usr/lib64', '/usr/lib', '/usr/local/lib'];
  const loader = [...(process.env.LD_LIBRARY_PATH?.split(':') ?? []), ...folders]
    .map((folder) => path.resolve(folder, LOADER))
    .find((file) => fs.existsSync(file));
  if (!loader) throw new DeviceError(`The Vulkan loader, ${LOADER}, is missing.`, VULKAN_FIX);
  try {
    fs.rmSync(link, { force: true });
    fs.symlinkSync(loader, link);
  } catch (error) {
    if (fs.existsSync(link)) return; // Another run made it.
    const { code } = error as NodeJS.ErrnoException;
    throw new DeviceError(`Could not create ${link} (${code}).`, `ln -sf ${loader} ${link}`);
  }
}

const VULKAN: Route = {
  name: 'vulkan',
  description: 'Vulkan with no display',
  worker: 'headless',
  fix: VULKAN_FIX,
  prepare: async () => {
    linkVulkanLoader();
    return { ANGLE_DEFAULT_PLATFORM: 'vulkan', DISPLAY: undefined, WAYLAND_DISPLAY: undefined };
  },
};

const BROWSER: Route = {
  name: 'browser',
  description: 'Chromium with SwiftShader',
  worker: 'browser',
  fix: 'check that Chromium runs headless',
  prepare: () => Promise.resolve({}),
};

/** A Linux driver reaches its GPU through one of these files in /dev; `dxg` is WSL's. */
const GPU_FILE = /^(dri|nvidia|nvgpu|nvhost|dxg|kfd|kgsl|mali|galcore|pvr)/;

function hasGpuFile(): boolean {
  try {
    return fs.readdirSync('/dev').some((name) => GPU_FILE.test(name));
  } catch {
    return true;
  }
}

/** The routes to a device, in the order in which they may reach hardware. */
export function routesTo(device: DeviceName | 'auto', hasGpu = hasGpuFile): Route[] {
  switch (device) {
    case 'auto': {
      const routes = displayRoutes('gl');
      if (process.platform !== 'linux') return routes;
      // Asking Vulkan takes a third of a short run, which is wasted where there is no GPU.
      if (!hasGpu()) return [...routes, { ...VULKAN, softwareOnly: true }];
      return routes.toSpliced(-1, 0, VULKAN);
    }
    case 'vulkan':
      return [VULKAN];
    case 'browser':
      return [BROWSER];
    default:
      return displayRoutes(device);
  }
}
