/** Loaded into every Node process of a run. In a driver's process, it acts on the scene's id. */
import fs from 'node:fs';

function segfault() {
  fs.writeSync(2, 'last words of the driver\n');
  process.kill(process.pid, 'SIGSEGV');
  for (;;);
}

if (process.send) {
  process.on('message', ({ id }) => {
    if (id.endsWith('segfault')) segfault();
    if (id.endsWith('once') && !fs.existsSync('crashed')) {
      fs.writeFileSync('crashed', '');
      segfault();
    }
    if (id.endsWith('stuck')) {
      fs.writeFileSync('stuck', '');
      for (;;);
    }
  });
}
