// `npm start -- ARGS` is `rasterproof ARGS`, after setting up what those arguments need.
import { setUp } from './setup/set-up.js';
import { driverPackages } from './setup/system-packages.js';

const NEEDS_NO_DEVICE = ['judge', 'portability', 'merge', 'list', 'add', 'help'];
const ASKS_FOR_TEXT = ['--help', '-h', '--version', '-V'];

function driversFor(args) {
  if (NEEDS_NO_DEVICE.includes(args[0]) || args.some((arg) => ASKS_FOR_TEXT.includes(arg))) {
    return [];
  }
  const packages = driverPackages(args.flatMap((arg) => arg.split('=')));
  return packages.filter(({ name }) => name !== 'xvfb' || !process.env.DISPLAY);
}

// With no command, as in `npm start` or `npm start -- --device gles`, the command is `run`.
const first = process.argv[2] ?? '-';
if (first.startsWith('-') && !ASKS_FOR_TEXT.includes(first)) process.argv.splice(2, 0, 'run');
await setUp(driversFor(process.argv.slice(2)));
// In this process, so that signals and the exit code are the command's own.
await import('../dist/harness/cli/main.js');
