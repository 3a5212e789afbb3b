import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ROOT, scratchFiles } from '../scene/samples.js';

const MODULE = pathToFileURL(path.join(ROOT, 'scripts/setup/system-packages.js'));
const INSTALL = 'install -y --no-install-recommends libgl1-mesa-dri xvfb';

describe('set-up of system packages', () => {
  const save = scratchFiles();
  let machines = 0;

  /** Runs it with nothing on PATH but stand-ins, which say how they were called. */
  function setUp({ uid, CI = '', has = ['apt-get'], installed = [], status = 0 }) {
    const folder = `machine-${machines++}`;
    const standIn = (name, script) => {
      const file = save(`${folder}/${name}`, `#!/bin/sh\n${script}\n`);
      fs.chmodSync(file, 0o755);
      return path.dirname(file);
    };
    const lines = ['libgl1', 'libxext6', ...installed].map((name) => `echo ${name} installed`);
    const PATH = standIn('dpkg-query', lines.join('\n'));
    for (const name of ['env', 'sudo', ...has])
      standIn(name, `echo "ran ${name} $*"; exit ${status}`);
    const script = `
      const { driverPackages, installSystemPackages } = await import(${JSON.stringify(MODULE)});
      Object.defineProperty(process, 'platform', { value: 'linux' });
      process.getuid = () => ${uid};
      await installSystemPackages(driverPackages([]));`;
    const options = { env: { PATH, CI }, encoding: 'utf8' };
    const result = spawnSync(process.execPath, ['--input-type=module', '-e', script], options);
    expect(result).to.include({ status: 0, stdout: '' });
    return result.stderr;
  }

  it('does nothing when all is there', () => {
    expect(setUp({ uid: 0, has: ['apt-get', 'Xvfb'], installed: ['libgl1-mesa-dri'] })).to.equal(
      '',
    );
  });

  it('installs what is missing as root', () => {
    expect(setUp({ uid: 0 })).to.match(new RegExp(`ran env .* update\nran env .* ${INSTALL}\n$`));
  });

  it('installs through sudo in CI, and says so when that fails', () => {
    const output = setUp({ uid: 1000, CI: 'true', status: 1 });
    expect(output).to.match(new RegExp(`ran sudo -n .* ${INSTALL}\n.*could not install`));
  });

  it('only prints the command for a user who cannot be asked', () => {
    const output = setUp({ uid: 1000, CI: 'false' });
    expect(output).to.contain(`sudo apt-get ${INSTALL}`).and.not.contain('ran ');
  });

  it('points to the docs on a system without apt', () => {
    expect(setUp({ uid: 0, has: [] }))
      .to.contain('docs/install.md')
      .and.not.contain('ran ');
  });
});
