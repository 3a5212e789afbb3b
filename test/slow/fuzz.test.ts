import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { drawRange } from '../../scene/defaults.js';
import { readSceneFile } from '../../scene/read.js';
import { BAD_DRIVER, scratchProject } from '../harness/cli.js';
import { sceneWith } from '../scene/samples.js';

const NO_MIPMAP = { LP_PERF: 'no_mipmap' };
const words = (line) => [...line.split(' '), '--device', 'gl'];

describe('the fuzz command', () => {
  const project = scratchProject();
  const saved = () => fs.readdirSync(project.path('found')).map((name) => path.join('found', name));
  const drawsIn = (file) => readSceneFile(project.path(file)).passes.flatMap((pass) => pass.draws);

  it('finds that llvmpipe has lost its mipmaps, and the finding becomes a case', async () => {
    const fuzzed = await project.run(words('fuzz --seed 1 --time 30 --save found'), NO_MIPMAP);
    expect(fuzzed.code, fuzzed.stderr).to.equal(1);
    const findings = project.cases().filter(({ verdict }) => verdict === 'fail');
    expect(findings.map(({ fuzz }) => fuzz.saved)).to.have.members(saved()).and.not.be.empty;
    for (const file of saved()) {
      const draws = drawsIn(file);
      expect(draws, file).to.have.length(1);
      expect(drawRange(draws[0]).count, file).to.be.at.most(6);
    }
    expect((await project.run(['add', findings[0].id, '--name', 'no-mipmap'])).code).to.equal(0);

    for (const [variables, verdict] of [
      [NO_MIPMAP, 'fail'],
      [{}, 'pass'],
    ]) {
      await project.run(words('run found regressions/no-mipmap'), variables);
      expect(Object.values(project.verdicts())).to.deep.equal(
        Array(findings.length + 1).fill(verdict),
      );
    }
  });

  it('raises no alarm on a sound driver, and leaves under 5% of scenes inconclusive', async () => {
    const { code, stdout } = await project.run(words('fuzz --seed 2 --runs 500 --json'));
    const total = (key) =>
      JSON.parse(stdout).runs[0].cases.reduce((sum, { fuzz }) => sum + fuzz[key], 0);
    expect(code).to.equal(0);
    expect(total('runs')).to.equal(500);
    expect(total('inconclusive')).to.be.below(25);
  });

  it('gives the same findings with any number of jobs', async () => {
    for (const jobs of [1, 3]) {
      await project.run(
        words(
          `fuzz fixed-shaders --seed 3 --findings 2 --fault too-dark --save found --jobs ${jobs}`,
        ),
      );
      // A different scene would have been saved under a further name.
      expect(saved()).to.have.length(2);
    }
  });

  it('splits its scenes over shards that merge', async () => {
    for (const shard of [1, 2]) {
      await project.run(
        words(`fuzz points depth --seed 1 --runs 21 --shard ${shard}/2 --out shard-${shard}`),
      );
    }
    expect((await project.run(['merge', 'shard-1', 'shard-2'])).code).to.equal(0);
    expect(project.cases().reduce((sum, { fuzz }) => sum + fuzz.runs, 0)).to.equal(21);
  });

  it('keeps what it has found on Ctrl-C', async () => {
    const running = project.run(
      words('fuzz mip-level points --seed 1 --time 600 --save found'),
      NO_MIPMAP,
    );
    const interrupt = (text) => text.includes('Found') && running.child.kill('SIGINT');
    running.child.stdout.on('data', interrupt);
    expect((await running).code).to.equal(130);
    expect(project.read('reports/out/results.json').partial).to.be.true;
    expect(project.verdicts()).to.include({ 'fuzz/mip-level/1-0': 'fail' });
    expect(saved()).to.have.length(1);
  });

  for (const [id, verdict] of [
    ['segfault', 'crash'],
    ['stuck', 'timeout'],
  ]) {
    it(`shrinks a scene file on which the driver's process gives a ${verdict}`, async () => {
      project.write('scene.json', sceneWith({ state: { dither: true } }, { id }));
      const { code } = await project.run(
        words('shrink scene.json --save found --timeout 1'),
        BAD_DRIVER,
      );
      expect(code).to.equal(1);
      expect(project.verdicts()).to.deep.equal({ [id]: verdict });
      expect(drawsIn('found/scene-shrunk.json')).to.be.empty;
    });
  }

  it('exits 2 on bad usage, before it draws', async () => {
    project.write('file', '');
    for (const line of [
      'fuzz nonsense',
      'fuzz --runs 0',
      'fuzz --seed 1.5',
      'fuzz --time -1',
      'fuzz --save file',
    ]) {
      const { code, stdout } = await project.run(words(line));
      expect({ code, stdout }, line).to.deep.equal({ code: 2, stdout: '' });
    }
  });
});
