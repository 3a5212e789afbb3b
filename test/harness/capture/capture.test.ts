import { expect } from 'chai';
import { capture } from '../../../harness/capture/index.js';
import { openDevice } from '../../../harness/devices/open.js';
import { InputError } from '../../../scene/errors.js';
import { expectExactReplay, recordHeadless } from './checks.js';
import { RAW_PROGRAMS, REFUSED_PROGRAMS } from './record.js';

describe('capture', () => {
  let records, device;
  before(async () => {
    device = await openDevice({ device: 'gl' });
    records = await recordHeadless();
  });
  after(() => device?.close());

  for (const name of Object.keys(RAW_PROGRAMS)) {
    it(`replays ${name}`, () => expectExactReplay(records[name], device));
  }

  for (const words of Object.keys(REFUSED_PROGRAMS)) {
    it(`refuses by name: ${words}`, () => {
      expect(records[words].refusal)
        .to.match(/^SceneError: a scene cannot/)
        .and.include(words);
    });
  }

  it('keeps only the frame that shows, in numbers that people can read', () => {
    const { passes, extensions } = records['many frames'].scene;
    expect(passes).to.have.length(1);
    expect(passes[0].clear).to.deep.equal({ color: [0.2, 0.2, 1, 0.4] });
    expect(passes[0].draws.map(({ uniforms }) => uniforms.shift)).to.deep.equal([[0.3725, 0]]);
    expect(extensions).to.be.undefined;
  });

  it('says what is wrong with a context that it cannot wrap', () => {
    expect(() => capture(null)).to.throw(InputError, 'none can be created');
    const webgl2 = { drawArrays() {}, TEXTURE_2D_ARRAY: 0x8c1a };
    expect(() => capture(webgl2)).to.throw(InputError, 'needs WebGL 1');
  });
});
