import { expect } from 'chai';
import { FAULTS } from '../../harness/faults/faults.js';
import { spreadOut } from '../../harness/faults/survey/survey.js';
import { scratchProject } from '../harness/cli.js';
import { tableOf } from './tables.js';

describe('rasterproof faults', () => {
  const project = scratchProject();

  it('lists the faults', async () => {
    const { code, stdout } = await project.run(['faults', '--list', '--json']);
    expect(code).to.equal(0);
    expect(JSON.parse(stdout).map(({ name }) => name)).to.eql(FAULTS.map(({ name }) => name));
  });

  it('tells what each judge catches, and exits 1 when a fault that was asked for survives', async () => {
    project.scenes('white');
    const faults = ['too-dark', 'alpha-written-as-one', 'xor-as-or'];
    const options = faults.flatMap((name) => ['--fault', name]);
    const { code, stdout } = await project.run(['faults', 'scenes', '--json', ...options]);
    const results = JSON.parse(stdout);
    expect(code).to.equal(1);
    expect(tableOf(results, 'Faults')['too-dark']).to.include({
      Bounds: 1,
      pixelmatch: 0,
      Strict: 1,
      Diagnosis: 1,
    });
    const findings = tableOf(results, 'Fault injection');
    expect(findings['Faults that survive'].Which).to.equal('alpha-written-as-one');
    expect(findings['Faults that apply to no case'].Which).to.equal('xor-as-or');
  });

  it('samples every family before any twice', () => {
    const ids = ['a/1', 'a/2', 'a/3', 'a/4', 'b/1', 'c/1', 'c/2'];
    const order = spreadOut(ids.map((id) => ({ name: { id } }))).map(({ name }) => name.id);
    expect(order).to.have.members(ids);
    expect(order.slice(0, 3).map((id) => id[0])).to.have.members(['a', 'b', 'c']);
  });
});
