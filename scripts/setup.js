// Usage: node scripts/setup.js [no-device | all-devices]. By default, for the `gl` device.
import { setUp } from './setup/set-up.js';
import { MESA, OTHER_DRIVERS, XVFB } from './setup/system-packages.js';

const DRIVERS = { 'no-device': [], 'all-devices': [...MESA, ...XVFB, ...OTHER_DRIVERS] };

await setUp(DRIVERS[process.argv[2]] ?? [...MESA, ...XVFB]);
