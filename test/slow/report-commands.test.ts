import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { scratchProject } from '../harness/cli.js';
import { writeReport } from '../reports/samples.js';
import { ROOT } from '../scene/samples.js';

const SCENES = path.join(ROOT, 'test/fixtures/scenes');

describe('merge', () => {
  const project = scratchProject();
  const shard = (index, verdict) =>
    writeReport(project.path(`all/${index}`), { [index]: verdict }, { shard: { index, count: 2 } });

  it('takes a folder of reports, and exits as their results would', async () => {
    shard(1, 'pass');
    for (const [verdict, expected] of Object.entries({ pass: 0, crash: 1 })) {
      shard(2, verdict);
      const { code, stdout } = await project.run(['merge', 'all', '--out', 'all/merged', '--json']);
      expect(code).to.equal(expected);
      expect(JSON.parse(stdout).runs.map(({ cases }) => cases.length)).to.eql([2]);
    }
  });

  it('exits 2 on a missing shard and a damaged report, and still merges the rest', async () => {
    project.write('cut/results.json', '{"version": 1, "runs": [');
    const { code, stderr } = await project.run(['merge', shard(1, 'pass'), 'cut']);
    expect(code).to.equal(2);
    expect(stderr).to.contain('shard 2/2 is missing').and.contain('cut/results.json:1:');
    expect(project.verdicts()).to.eql({ 1: 'pass' });
    expect(project.read('reports/out/results.json').partial).to.equal(true);
  });

  it('writes nothing when there is nothing to merge', async () => {
    const { code, stderr } = await project.run(['merge', 'nowhere']);
    expect([code, stderr]).to.eql([2, 'error: nowhere: no such file or directory\n']);
    expect(fs.readdirSync(project.folder)).to.eql([]);
  });
});

describe('portability', () => {
  const project = scratchProject();

  it('exits 1 with the cause, its line, its pixels and its cure', async () => {
    const scene = path.join(SCENES, 'portability/pow-of-negative.json');
    const { code, stdout } = await project.run(['portability', scene]);
    expect(code).to.equal(1);
    expect(stdout).to.match(
      /pow is undefined.*2,048 pixels\n.*fragment shader, line 5\n.*pow\(.*\n.*Cure: /,
    );
    expect(project.cases()[0].files.join()).to.contain('heat-map');
  });

  it("gives each scene's findings as JSON", async () => {
    const { stdout } = await project.run(['portability', `${SCENES}/portability`, '--json']);
    const firsts = JSON.parse(stdout).runs[0].cases.map(({ portability }) => portability[0]);
    expect(firsts.map(({ kind, source }) => `${kind} ${source.line}`)).to.eql([
      'non-uniform-derivative 6',
      'precision 5',
      'undefined-argument 5',
      'amplified-error 4',
    ]);
  });

  it('exits 0 on ordinary scenes', async () => {
    expect((await project.run(['portability', SCENES])).code).to.equal(0);
    expect(project.cases()).to.have.length(6);
  });

  it('reports a bad file and checks the others', async () => {
    project.scenes('good');
    project.write('scenes/bad.json', '{');
    const { code, stderr } = await project.run(['portability', 'scenes']);
    expect(code).to.equal(2);
    expect(stderr).to.contain('scenes/bad.json:1:');
    expect(project.verdicts()).to.eql({ good: 'pass' });
  });
});
