// npm runs this to pack, to install from a git URL, and after `npm install` in a checkout.
import { setUp } from './setup/set-up.js';
import { run } from './setup/shell.js';

await setUp();
const tsc = [process.execPath, 'node_modules/typescript/bin/tsc'];
if (!run([...tsc, '--emitDeclarationOnly', '--noCheck'])) process.exit(1);
