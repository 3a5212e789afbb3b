import { expect } from 'chai';
import { settingsFromEnvironment } from '../../harness/mocha/environment.js';
import { Lookahead } from '../../harness/mocha/lookahead.js';
import { InputError } from '../../scene/errors.js';

describe('options from the environment', () => {
  it('reads them as the command line does', () => {
    const variables = {
      RASTERPROOF_DEVICE: 'vulkan',
      RASTERPROOF_SHARD: '2/3',
      RASTERPROOF_REQUIRE_HARDWARE: '1',
      RASTERPROOF_UPDATE_EXPECTATIONS: 'false',
      RASTERPROOF_FAULT: '',
    };
    expect(settingsFromEnvironment(variables)).to.eql({
      device: 'vulkan',
      shard: { index: 2, count: 3 },
      requireHardware: true,
      updateExpectations: false,
    });
  });

  for (const [name, value] of [
    ['DEVICE', 'metal'],
    ['JOBS', '0'],
    ['JOBS', '1.5'],
    ['SHARD', '0/3'],
    ['SHARD', '4/3'],
    ['TIMEOUT', 'soon'],
    ['REQUIRE_HARDWARE', 'maybe'],
  ]) {
    it(`refuses ${name}=${value}`, () => {
      const read = () => settingsFromEnvironment({ [`RASTERPROOF_${name}`]: value });
      expect(read).to.throw(InputError, `RASTERPROOF_${name}`);
    });
  }
});

describe('running ahead of mocha', () => {
  async function startedFor(indices) {
    const started = [];
    const lookahead = new Lookahead(10, 2, async (index) => (started.push(index), index));
    for (const index of indices) expect(await lookahead.take(index)).to.equal(index);
    return started;
  }

  it('starts nothing more for scattered tests', async () => {
    expect(await startedFor([1, 4, 8])).to.eql([1, 4, 8]);
  });

  it('starts each case once, a little ahead, and none past the end', async () => {
    expect(await startedFor([0, 1, 2, 8, 9])).to.eql([0, 1, 2, 3, 4, 8, 9]);
  });
});
