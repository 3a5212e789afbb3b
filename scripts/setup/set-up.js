import { withLock } from './lock.js';
import { buildGlAddon, hasGlAddon, hasNpmPackages, installNpmPackages } from './npm-packages.js';
import { stop } from './shell.js';
import { COMPILER, installSystemPackages } from './system-packages.js';

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    stop(`Node ${process.versions.node} is too old: install 20.19 or later from nodejs.org.`);
  }
}

/** Installs and builds what is missing. With no `drivers`, `gl` is not needed either. */
export async function setUp(drivers = []) {
  checkNode();
  const gl = drivers.length > 0;
  const lacksAddon = () => gl && !hasGlAddon();
  if (hasNpmPackages({ gl }) && !lacksAddon()) {
    if (gl) await installSystemPackages(drivers);
  } else {
    await withLock(async () => {
      if (gl) await installSystemPackages([...drivers, ...COMPILER]);
      if (!hasNpmPackages({ gl })) installNpmPackages();
      if (lacksAddon()) buildGlAddon();
    });
  }
  await import('../build.js');
}
