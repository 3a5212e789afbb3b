// `npm start -- ARGS` is `rasterproof ARGS`, after setting up what those arguments need.
import { setUp } from './setup/set-up.js';
import { MESA, OTHER_DRIVERS, XVFB } from './setup/system-packages.js';

const NEEDS_NO_DEVICE = ['judge', 'portability', 'merge', 'list', 'help'];
const ASKS_FOR_TEXT = ['--help', '-h', '--version', '-V'];

function driversFor(args) {
  if (NEEDS_NO_DEVICE.includes(args[0]) || args.some((arg) => ASKS_FOR_TEXT.includes(arg))) {
    return [];
  }
  const words = args.flatMap((arg) => arg.split(/[=,]/));
  return [
    ...MESA,
    ...(process.env.DISPLAY ? [] : XVFB),
    ...OTHER_DRIVERS.filter(({ devices }) => devices.some((device) => words.includes(device))),
  ];
}

if (process.argv.length === 2) process.argv.push('run');
await setUp(driversFor(process.argv.slice(2)));
// In this process, so that signals and the exit code are the command's own.
await import('../dist/harness/cli/main.js');
