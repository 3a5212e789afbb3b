// Usage: node scripts/setup.js [no-device | DEVICE…]. The default device is set up unless refused.
import { setUp } from './setup/set-up.js';
import { driverPackages } from './setup/system-packages.js';

const words = [...process.argv.slice(2), process.env.RASTERPROOF_DEVICE];
await setUp(words.includes('no-device') ? [] : driverPackages(words));
