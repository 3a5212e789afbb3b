import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { render } from '../../reference/index.js';
import { flipRows } from '../../scene/image.js';
import { encodePng } from '../../scene/png.js';
import { scratchProject } from '../harness/cli.js';
import { ROOT, sceneWith } from '../scene/samples.js';

const STACK_TRACE = /\n\s+at /;

describe('run', () => {
  const project = scratchProject();

  it('passes the example scenes, names the driver, and prints only JSON with --json', async () => {
    const examples = path.join(ROOT, 'test/fixtures/scenes');
    const { code, stdout, stderr } = await project.run(['run', examples, '--json']);
    const { device, cases } = JSON.parse(stdout).runs[0];
    expect(code).to.equal(0);
    expect(cases.map(({ verdict }) => verdict)).to.eql(Array(6).fill('pass'));
    expect(stderr).to.include(device.renderer);
    expect(stderr.includes('SOFTWARE')).to.equal(device.software);
  });

  it('reports each bad file with its place, and runs the others', async () => {
    project.scenes('good');
    project.write('scenes/syntax.json', '{\n"width" 4 }');
    project.write('scenes/shader.json', sceneWith({ fragment: 'void main() {\n  nothing;\n}' }));
    const { code, stderr } = await project.run(['run', 'scenes']);
    expect(code).to.equal(2);
    expect(stderr).to.include('syntax.json:2:').and.not.match(STACK_TRACE);
    expect(stderr).to.match(/shader\.json:\d+.*fragment shader, line 2.*nothing/);
    expect(project.verdicts()).to.eql({ good: 'pass' });
    expect(project.read('reports/out/results.json').partial).to.be.undefined;
  });

  for (const words of [
    ['frobnicate'],
    ['run', '--jobs', '0'],
    ['run', '--fault', 'no-such-fault'],
    ['run', '--expect', 'missing.json'],
    ['run', '--baseline', 'missing.json'],
    ['run', 'no-such-family/*'],
    ['judge', 'missing.json', 'missing.png'],
  ]) {
    it(`exits 2 on "${words.join(' ')}", and writes no report`, async () => {
      const { code, stderr } = await project.run(words);
      expect(code).to.equal(2);
      expect(stderr)
        .to.match(/^error: /)
        .and.not.match(STACK_TRACE);
      expect(fs.existsSync(project.path('reports/out/results.json'))).to.be.false;
    });
  }

  it('exits 3 with the cause and the fix when there is no device', async () => {
    const { code, stderr } = await project.run(['run', '--device', 'gl'], {
      PATH: '',
      DISPLAY: '',
    });
    expect(code).to.equal(3);
    expect(stderr).to.match(/Xvfb could not start.*\s+Fix: install Xvfb/);
  });

  it('exits 3 on a driver that is not the one required', async () => {
    expect((await project.run(['run', '--device', 'browser', '--require-hardware'])).code).to.equal(
      3,
    );
    expect((await project.run(['run', '--require-renderer', 'no such GPU'])).code).to.equal(3);
  });

  it('exits 4 when nothing was decided', async () => {
    project.write('a.json', sceneWith({}, { antialias: true }));
    expect((await project.run(['run', 'a.json', '--device', 'gl'])).code).to.equal(4);
  });

  it('is red only for a new failure or an unexpected pass', async () => {
    project.scenes('a');
    const codeOf = async (...words) => (await project.run(['run', 'scenes', ...words])).code;
    expect(await codeOf('--fault', 'too-dark')).to.equal(1);
    expect(await codeOf('--fault', 'too-dark', '--update-expectations')).to.equal(0);
    expect(fs.readdirSync(project.path('cases/expectations'))).to.have.length(1);
    expect(await codeOf('--fault', 'too-dark')).to.equal(0);
    expect(await codeOf()).to.equal(1);
  });

  it('gives the same results in three merged shards as in one run', async () => {
    const words = ['run', 'ndc-vs-clip', '--fault', 'affine-varyings'];
    await project.run([...words, '--out', 'whole']);
    const shards = ['1', '2', '3'];
    await Promise.all(
      shards.map((index) =>
        project.run([...words, '--shard', `${index}/3`, '--out', index, '--jobs', '1']),
      ),
    );
    expect((await project.run(['merge', ...shards, '--out', 'merged'])).code).to.equal(1);
    // A diagnosis has a time budget, and starts from what explained the job's earlier failures.
    const timeless = (out) =>
      project.cases(out).map((result) => ({ ...result, timings: null, diagnosis: null }));
    expect(Object.values(project.verdicts('whole'))).to.include.members(['pass', 'fail']);
    expect(timeless('merged')).to.eql(timeless('whole'));
  });
});

describe('judge', () => {
  const project = scratchProject();
  const scene = sceneWith({ state: { scissor: [0, 0, 4, 2] } });

  for (const [title, picture, exit, text] of [
    ['a right picture', () => render(scene), 0, '1 pass'],
    ['one upside down', () => flipRows(render(scene)), 1, 'would pass upside down'],
    ['one of another size', () => render({ ...scene, width: 8 }), 2, 'a.png: is the wrong size'],
  ]) {
    it(`exits ${exit} on ${title}`, async () => {
      project.write('a.json', scene);
      project.write('a.png', encodePng(picture()));
      const { code, stdout, stderr } = await project.run(['judge', 'a.json', 'a.png'], {
        PATH: '',
      });
      expect(code).to.equal(exit);
      expect(stdout + stderr).to.include(text);
    });
  }
});

describe('list', () => {
  const project = scratchProject();

  it("includes the regression cases of the user's project", async () => {
    project.write('cases/regressions/mine.json', sceneWith());
    const ids = (await project.run(['list'])).stdout.split('\n');
    expect(ids).to.include('regressions/mine').and.have.length.above(60);
  });
});

describe('doctor', () => {
  const project = scratchProject();

  it('gives the cause and the fix for each route that fails', async () => {
    const variables = { PATH: '', DISPLAY: '', RASTERPROOF_CHROMIUM: '' };
    const { code, stdout } = await project.run(['doctor', '--json'], variables);
    const routes = Object.fromEntries(
      JSON.parse(stdout).routes.map((route) => [route.name, route]),
    );
    expect(code).to.equal(0);
    expect(routes.vulkan.usable).to.be.true;
    expect(routes.gl.cause).to.include('Xvfb could not start');
    expect(routes.browser.fix).to.include('install chromium');
  });
});

describe("a user's mocha run", () => {
  const project = scratchProject();

  it('takes --grep and options from the environment, and writes the report', async () => {
    const entry = new URL('../../harness/mocha/index.js', import.meta.url);
    project.scenes('mine-a', 'mine-b', 'other');
    project.write(
      'a.mjs',
      `import { describeConformance } from '${entry}';
      describeConformance({ scenes: ['scenes'] });`,
    );
    const mocha = [path.join(ROOT, 'node_modules/.bin/mocha'), 'a.mjs', '--grep', 'mine-'];
    const { code, stdout } = await project.node(mocha, { RASTERPROOF_FAULT: 'too-dark' });
    expect(code).not.to.equal(0);
    expect(stdout)
      .to.include('2 failing')
      .and.match(/\(\d, \d\).*24\d/);
    expect(project.verdicts()).to.eql({ 'mine-a': 'fail', 'mine-b': 'fail' });
  });
});
