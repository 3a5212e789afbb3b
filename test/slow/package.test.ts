import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ROOT } from '../scene/samples.js';

const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const NOT_IN_A_CLONE = ['.git', 'node_modules', 'dist', 'reports/out'];

/** A user's shell: none of this run's settings, and none of this checkout's commands. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config)|RASTERPROOF_|GIT_[DIW])/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
  npm_config_prefer_offline: 'true',
};

function run(cwd, [command, ...args], status = 0) {
  const result = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  expect(result.status, `${command} ${args.join(' ')}\n${result.stdout}${result.stderr}`).to.equal(
    status,
  );
  return result;
}

const rasterproof = (cwd, args, status) =>
  run(cwd, ['npx', '--no', 'rasterproof', ...args], status);

function verdictsIn(project) {
  const { runs } = JSON.parse(fs.readFileSync(path.join(project, 'reports/out/results.json')));
  return Object.fromEntries(runs[0].cases.map(({ id, verdict }) => [id, verdict]));
}

describe('the package', function () {
  this.timeout(600_000);
  let scratch, clone, tarball, packed;

  function projectWith(name, ...installArgs) {
    const project = path.join(scratch, name);
    fs.mkdirSync(path.join(project, 'scenes'), { recursive: true });
    fs.writeFileSync(path.join(project, 'package.json'), '{ "type": "module" }');
    const scene = path.join(ROOT, 'test/fixtures/scenes/mip-level.json');
    fs.copyFileSync(scene, path.join(project, 'scenes/mine.json'));
    run(project, ['npm', 'install', ...installArgs]);
    return project;
  }

  function expectToRun(project) {
    rasterproof(project, ['run', 'viewport-mapping/*', 'scenes']);
    const verdicts = verdictsIn(project);
    expect(verdicts).to.include({ 'example/mip-level': 'pass' });
    expect(Object.keys(verdicts)).to.have.length.above(5);
    expect(fs.statSync(path.join(project, 'reports/out/index.html')).size).to.be.above(10_000);
  }

  before(() => {
    scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'package-'));
    clone = path.join(scratch, 'a clone');
    const filter = (file) => !NOT_IN_A_CLONE.includes(path.relative(ROOT, file));
    fs.cpSync(ROOT, clone, { recursive: true, filter });
    run(clone, ['git', 'init', '--quiet']);
    run(clone, ['git', 'add', '.']);
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    run(clone, ['git', ...author, 'commit', '--no-gpg-sign', '--message', 'All']);
    [packed] = JSON.parse(run(clone, ['npm', 'pack', '--json']).stdout);
    tarball = path.join(clone, packed.filename);
  });
  after(() => fs.rmSync(scratch, { recursive: true, force: true }));

  it('holds what it exports, and no tests', () => {
    const files = packed.files.map((file) => `./${file.path}`);
    expect(files).to.include.members(Object.values(manifest.exports));
    expect(files.filter((file) => /\/(test|bench|out)\//.test(file))).to.be.empty;
  });

  describe('from the tarball', () => {
    let project;
    before(
      () => (project = projectWith('tarball', tarball, `mocha@${manifest.devDependencies.mocha}`)),
    );

    it('runs cases and scene files', () => expectToRun(project));

    it("puts the suite and the user's scenes into their mocha run", () => {
      fs.writeFileSync(
        path.join(project, 'gpu.test.js'),
        `import { describeConformance } from 'rasterproof/mocha';
        describeConformance({ scenes: ['scenes'] });`,
      );
      run(project, [
        'npx',
        '--no',
        '--',
        'mocha',
        'gpu.test.js',
        '--grep',
        'example/|ndc-vs-clip/',
      ]);
      const ids = Object.keys(verdictsIn(project));
      expect(ids).to.include('example/mip-level');
      expect(ids.filter((id) => id.startsWith('ndc-vs-clip/'))).to.not.be.empty;
    });

    it('has types that resolve with no other types installed', () => {
      fs.writeFileSync(
        path.join(project, 'use.ts'),
        `import { capture, judge, parseScene, render, type Scene } from 'rasterproof';
        import { describeConformance } from 'rasterproof/mocha';
        const scene: Scene = parseScene({});
        const passed: boolean = judge(scene, render(scene)).verdict === 'pass';
        const captured: Scene = capture({} as WebGLRenderingContext).scene();
        describeConformance({ device: 'gl' });
        // @ts-expect-error A scene is no image.
        judge(scene, scene);`,
      );
      const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
      run(project, [
        process.execPath,
        tsc,
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        'use.ts',
      ]);
    });

    it('names the missing peer of the browser device', () => {
      const { stderr } = rasterproof(project, ['run', 'scenes', '--device', 'browser'], 3);
      expect(stderr).to.contain('playwright-core');
    });
  });

  it('runs from a git URL', () => {
    expectToRun(projectWith('git', `git+${pathToFileURL(clone)}`));
  });

  describe('where gl cannot be built', () => {
    let project;
    before(() => {
      // As on a machine with no compiler, and no prebuilt addon for it.
      Object.assign(env, { CXX: 'false', npm_config_build_from_source: 'true' });
      project = projectWith('no-gl', tarball);
      expect(fs.existsSync(path.join(project, 'node_modules/gl'))).to.be.false;
    });

    it('renders, judges and checks portability', () => {
      const script = `import fs from 'node:fs';
        import { PNG } from 'pngjs';
        import { readSceneFile, render } from 'rasterproof';
        const image = render(readSceneFile('scenes/mine.json'));
        fs.writeFileSync('shot.png', PNG.sync.write({ ...image, data: Buffer.from(image.data) }));`;
      run(project, [process.execPath, '--input-type=module', '--eval', script]);
      rasterproof(project, ['judge', 'scenes/mine.json', 'shot.png']);
      expect(verdictsIn(project)).to.deep.equal({ 'example/mip-level': 'pass' });
      rasterproof(project, ['portability', 'scenes/mine.json']);
    });

    it('exits 3 from run, with the fix', () => {
      expect(rasterproof(project, ['run', 'scenes'], 3).stderr).to.contain('g++');
    });
  });
});
