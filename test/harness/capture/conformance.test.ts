import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { nodeWithGl } from './checks.js';

describe('expect(gl).to.conform()', () => {
  let said;
  before(async () => {
    const script = fileURLToPath(new URL('conform-headless.js', import.meta.url));
    said = JSON.parse(await nodeWithGl([script]));
  });

  it('holds for a right picture', () => {
    expect(said.right.to).to.equal('holds');
    expect(said.right.notTo).to.match(/^AssertionError: .*"pass"/);
  });

  it('names a pixel when the driver is 5% too dark', () => {
    expect(said.dark.to).to.match(/^AssertionError: .*"fail".*242, 48, 48/);
    expect(said.dark.notTo).to.equal('holds');
  });

  for (const name of ['undefined', 'empty']) {
    it(`holds neither way for an ${name} picture`, () => {
      expect(said[name].to).to.match(/^AssertionError: .*"inconclusive"/);
      expect(said[name].notTo).to.match(/^AssertionError: .*"inconclusive"/);
    });
  }

  it('refuses a context that is not captured', () => {
    expect(said.unwrapped.to).to.include('InputError: conform() needs what capture() returned');
  });
});
