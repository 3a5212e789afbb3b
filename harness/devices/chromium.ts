import fs from 'node:fs';
import path from 'node:path';
import { DeviceError } from './device.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export const CHROMIUM_FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // The run's own timeout decides when a scene has hung.
  '--disable-gpu-watchdog',
  '--disable-quic',
];

/** The browser that RASTERPROOF_CHROMIUM names, or else the first on PATH. */
export function findChromium(): string {
  const { RASTERPROOF_CHROMIUM: chosen, PATH = '' } = process.env;
  const candidates = chosen
    ? [chosen]
    : NAMES.flatMap((name) => PATH.split(path.delimiter).map((folder) => path.join(folder, name)));
  const found = candidates.find((file) => fs.existsSync(file));
  if (found) return found;
  throw new DeviceError(
    chosen ? `RASTERPROOF_CHROMIUM names ${chosen}, which is missing.` : 'Chromium is not on PATH.',
    'install it (on Debian: apt-get install chromium), or set RASTERPROOF_CHROMIUM to its path',
  );
}
