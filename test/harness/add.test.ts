import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { addRegression } from '../../harness/fuzz/regression.js';
import { readSourceScene } from '../../harness/fuzz/source-scene.js';
import { selectCases } from '../../harness/run/selection.js';
import { packEvidence } from '../../reports/evidence/pack.js';
import { openReport } from '../../reports/writer.js';
import { InputError } from '../../scene/errors.js';
import { readSceneFile } from '../../scene/read.js';
import { FRAGMENT, sceneWith, scratchFiles } from '../scene/samples.js';

describe('add', () => {
  const scratch = scratchFiles();
  const home = process.cwd();
  let projects = 0;
  const write = (file, value) => fs.writeFileSync(file, JSON.stringify(value));
  const add = (source, options = {}) => addRegression(readSourceScene(source, 'out'), options);

  beforeEach('enter a project of the user', () => {
    process.chdir(path.dirname(scratch(`${projects++}/package.json`, '{}')));
    write('bug.json', sceneWith());
  });
  afterEach(() => process.chdir(home));

  function report(...results) {
    const writer = openReport('out');
    const run = writer.addRun({ device: { name: 'gl', renderer: 'stand-in' } });
    for (const result of results)
      run.add(result, packEvidence({ scene: sceneWith({}, { id: result.id, width: 7 }) }));
    writer.finish();
  }

  it('writes a case with its note and link, which is then selected', async () => {
    const [note, link] = ['A "quoted" <note>\nof two lines', 'https://example.com/bugs/1'];
    const { file, warnings } = add('bug.json', { note, link });
    expect(file).to.equal(path.join('cases', 'regressions', 'bug.json'));
    expect(readSceneFile(file)).to.deep.equal(sceneWith({}, { id: 'regressions/bug', note, link }));
    expect(warnings).to.be.empty;
    expect((await selectCases([])).cases).to.deep.include({ id: 'regressions/bug', file });
  });

  it("writes into the project's root from a folder within it, with the shaders inlined", () => {
    fs.mkdirSync('src');
    process.chdir('src');
    fs.writeFileSync('white.frag', FRAGMENT);
    write('my bug (2).json', sceneWith({ fragment: 'white.frag' }));
    add('my bug (2).json');
    fs.rmSync('white.frag');
    const [draw] = readSceneFile('../cases/regressions/my-bug-2.json').passes[0].draws;
    expect(draw.fragment).to.equal(FRAGMENT);
  });

  it('replaces a case only when forced', () => {
    const { file } = add('bug.json', { note: 'first' });
    expect(() => add('bug.json', { note: 'second' })).to.throw(InputError, '--force');
    expect(() => add('bug.json', { name: 'BUG' })).to.throw(InputError, '--name');
    expect(readSceneFile(file).note).to.equal('first');
    expect(add('bug.json', { note: 'second', force: true }).replaced).to.be.true;
    expect(readSceneFile(file).note).to.equal('second');
    expect(fs.readdirSync(path.dirname(file))).to.have.length(1);
  });

  it('takes a failed case of the last run, and says why it may now pass', () => {
    report(
      { id: 'mip-level/a', verdict: 'fail', fault: 'too-dark' },
      { id: 'mip-level/b', verdict: 'pass' },
    );
    const { file, warnings } = add('mip-level/a');
    expect(readSceneFile(file)).to.include({ id: 'regressions/mip-level-a', width: 7 });
    expect(warnings[0]).to.include('injected fault "too-dark"');
    expect(() => add('mip-level/b')).to.throw(InputError, 'its verdict is pass');
    expect(() => add('mip-levl/a')).to.throw(InputError, 'did you mean "mip-level/a"?');
  });

  it('writes nothing for a bad source or a bad name', () => {
    write('broken.json', sceneWith({ fragment: 'void main() { nonsense; }' }));
    expect(() => add('broken.json')).to.throw(InputError, /^broken\.json.*fragment shader, line 1/);
    expect(() => add('absent.json')).to.throw(InputError, 'absent.json: no such file');
    expect(() => add('some/id')).to.throw(InputError, 'there is no report in out');
    for (const name of ['../escape', 'a/b', '.hidden', '-flag', 'x'.repeat(300)]) {
      expect(() => add('bug.json', { name })).to.throw(InputError, 'cannot name a case');
    }
    expect(fs.existsSync('cases')).to.be.false;
  });
});
