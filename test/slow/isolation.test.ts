import fs from 'node:fs';
import { expect } from 'chai';
import { openDevice } from '../../harness/devices/open.js';
import {
  BAD_DRIVER,
  commandOf,
  descendantsOf,
  isRunning,
  scratchProject,
  until,
} from '../harness/cli.js';
import { sceneWith } from '../scene/samples.js';

describe('a driver that misbehaves', () => {
  const project = scratchProject();

  it('costs one case for a segfault and one for an endless loop', async () => {
    project.scenes('1', '2-segfault', '3', '4-stuck', '5');
    const { code } = await project.run(
      ['run', 'scenes', '--jobs', '1', '--timeout', '3'],
      BAD_DRIVER,
    );
    const cases = project.cases();
    expect(code).to.equal(1);
    expect(cases.map(({ verdict }) => verdict)).to.eql([
      'pass',
      'crash',
      'pass',
      'timeout',
      'pass',
    ]);
    expect(cases[1].message).to.include('SIGSEGV');
    expect(cases[1].stderr).to.include('last words of the driver');
  });

  it('is marked flaky if it crashes only once, and still exits 1', async () => {
    project.scenes('once');
    expect((await project.run(['run', 'scenes'], BAD_DRIVER)).code).to.equal(1);
    expect(project.cases()[0]).to.include({ verdict: 'crash', flaky: true });
  });

  it('is stopped inside a shader that takes too long', async () => {
    const fragment = `void main() {
      highp float x = gl_FragCoord.x;
      for (int i = 0; i < 60000; i++) for (int j = 0; j < 60000; j++) x = sin(x) + 1.0;
      gl_FragColor = vec4(x);
    }`;
    const device = await openDevice({ device: 'gl', timeout: 2 });
    try {
      const slow = sceneWith({ fragment }, { width: 2048, height: 2048 });
      expect((await device.draw(slow)).kind).to.equal('timeout');
      expect((await device.draw(sceneWith())).kind).to.equal('picture');
    } finally {
      await device.close();
    }
  });
});

describe('a run that is cut short', () => {
  const project = scratchProject();
  const recorded = () => {
    try {
      return project.cases().length;
    } catch {
      return 0;
    }
  };

  for (const [signal, device, exit] of [
    ['SIGINT', 'gl', 130],
    ['SIGTERM', 'gl', 143],
    ['SIGKILL', 'gl', null],
    ['SIGKILL', 'browser', null],
  ]) {
    it(`by ${signal} on ${device} leaves a partial report, and no process or file`, async () => {
      project.scenes('1', '2', '3-stuck', '4');
      fs.mkdirSync(project.path('tmp'));
      const variables = { ...BAD_DRIVER, DISPLAY: '', TMPDIR: project.path('tmp') };
      const running = project.run(['run', 'scenes', '--jobs', '1', '--device', device], variables);
      await until(() => fs.existsSync(project.path('stuck')) && recorded() === 2);
      const started = descendantsOf(running.child.pid);
      expect(started.map(commandOf).join()).to.match(/Xvfb|chrom/);

      running.child.kill(signal);
      expect((await running).code).to.equal(exit);
      expect(project.read('reports/out/results.json').partial).to.be.true;
      expect(project.verdicts()).to.eql({ 1: 'pass', 2: 'pass' });
      await until(() => !started.some(isRunning));
      expect(fs.readdirSync(project.path('tmp'))).to.eql([]);
    });
  }
});
