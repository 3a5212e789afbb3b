import { expect } from 'chai';
import { measureCharacter, probeScene, readCharacter } from '../../harness/character/measure.js';
import { render } from '../../reference/index.js';
import { parseScene } from '../../scene/parse.js';

/** The character of an ideal GPU that first changes each vertex, given in window coordinates. */
function characterWith(change) {
  const scene = probeScene();
  const { data } = scene.passes[0].draws[0].attributes.corner;
  for (let at = 0; at < data.length; at += 4) {
    const [x, y] = [((data[at] + 1) * scene.width) / 2, ((data[at + 1] + 1) * scene.height) / 2];
    const before = { x, y, value: data[at + 3] };
    const after = { ...before, ...change(before) };
    data[at] = (2 * after.x) / scene.width - 1;
    data[at + 1] = (2 * after.y) / scene.height - 1;
    data[at + 3] = after.value;
  }
  return readCharacter(render(scene));
}

describe("a device's character", () => {
  it('is measured by a valid scene', () => {
    expect(parseScene(probeScene())).to.eql(probeScene());
  });

  for (const snap of [Math.round, Math.floor, Math.ceil]) {
    it(`has the subpixel bits of a rasterizer that snaps by ${snap.name}`, () => {
      for (const bits of [4, 5, 8, 12]) {
        const character = characterWith(({ x }) => ({ x: snap(x * 2 ** bits) / 2 ** bits }));
        expect(character.subpixelBits).to.equal(bits);
      }
    });
  }

  it('names the edges that own a tie', () => {
    const nudged = (dx, dy) => characterWith(({ x, y }) => ({ x: x + dx, y: y + dy })).tieRule;
    expect(nudged(-0.01, 0.01)).to.equal('top-left');
    expect(nudged(0.01, -0.01)).to.equal('bottom-right');
  });

  it('shows a mip level that is a quarter too high', () => {
    const { mipLevelError } = characterWith(({ value }) => ({ value: value * 2 ** 0.25 }));
    for (const end of mipLevelError) expect(end).to.be.closeTo(0.25, 0.005);
  });

  it('counts the bits that a mediump sum keeps', () => {
    const { mediumpBits } = characterWith(({ value }) => ({ value: value < 2 ** -10 ? 0 : value }));
    expect(mediumpBits).to.equal(10);
  });

  it('is unknown where the device draws nothing, or fails', async () => {
    const { width, height } = probeScene();
    expect(readCharacter({ width, height, data: new Uint8Array(width * height * 4) })).to.eql({});
    const broken = { draw: async () => ({ kind: 'crash' }) };
    expect(await measureCharacter(broken)).to.equal(undefined);
  });
});
