import path from 'node:path';
import { expect } from 'chai';
import { openDevice } from '../../harness/devices/open.js';
import { Xvfb } from '../../harness/devices/xvfb.js';
import { FAULTS } from '../../harness/faults/faults.js';
import { readSceneFile } from '../../scene/read.js';
import { tableOf } from '../faults/tables.js';
import { scratchProject } from '../harness/cli.js';
import { ROOT, sceneWith } from '../scene/samples.js';

describe('fault injection', () => {
  const project = scratchProject();

  it('finds no surviving fault and no vacuous case in the catalogue', async () => {
    const { code, stdout } = await project.run(['faults', '--device', 'gl', '--json']);
    const findings = tableOf(JSON.parse(stdout), 'Fault injection');
    const [caught, diagnosed, ...gaps] = Object.values(findings);
    expect(gaps.map(({ Which }) => Which).join('')).to.equal('');
    expect(caught.Count).to.equal(FAULTS.length);
    expect(diagnosed.Count).to.be.at.least(0.8 * FAULTS.length);
    expect(code).to.equal(0);
  }).timeout(600_000);

  it('calls a case vacuous that no fault can change', async () => {
    project.write('empty.json', sceneWith({}, { passes: [{ draws: [] }] }));
    const { stdout } = await project.run(['faults', 'empty.json']);
    expect(stdout).to.contain('which catch no fault: 1 (sample)');
  });

  it('credits no catch to a case that fails with no fault', async () => {
    const args = ['faults', 'mip-level/blend-weights', '--device', 'gl', '--json'];
    const { code, stdout } = await project.run(args, { LP_PERF: 'no_mipmap' });
    expect(code).to.equal(1);
    expect(tableOf(JSON.parse(stdout), 'Judges').Bounds).to.include({ Catches: 0 });
  });

  const REAL_BUGS = [
    ['LP_PERF', 'no_mipmap', 'no-mipmaps'],
    ['LP_PERF', 'no_linear', 'no-linear-filter'],
    ['LP_PERF', 'no_mip_linear', 'no-mip-blending'],
    ['GALLIVM_PERF', 'brilinear', 'brilinear'],
  ];
  for (const [variable, value, fault] of REAL_BUGS) {
    it(`diagnoses ${variable}=${value} as ${fault}`, async () => {
      const id = 'mip-level/filter-linear-mipmap-linear';
      await project.run(['run', id, '--device', 'gl'], { [variable]: value });
      expect(project.cases()[0].diagnosis[0].fault).to.equal(fault);
    });
  }

  it("leaves three.js's shaders valid", async () => {
    const xvfb = new Xvfb();
    const device = await openDevice({ device: 'gl' });
    try {
      const save = [path.join(ROOT, 'examples/save.js'), '.', '32', 'three-standard'];
      await project.node(save, { DISPLAY: await xvfb.display() });
      const scene = readSceneFile(project.path('three-standard.json'));
      const applicable = FAULTS.filter((fault) => fault.apply(scene));
      expect(applicable.length).to.be.above(20);
      for (const { name, apply } of applicable) {
        const outcome = await device.draw(apply(scene));
        expect(outcome.kind, `${name}: ${outcome.message}`).to.equal('picture');
      }
    } finally {
      await Promise.all([device.close(), xvfb.stop()]);
    }
  });
});
