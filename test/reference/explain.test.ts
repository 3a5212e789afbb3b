import { expect } from 'chai';
import { allowedColors, explainPixel } from '../../reference/index.js';
import {
  barycentric,
  BLUE,
  DEVICE,
  everywhere,
  fullScreen,
  GREEN,
  grey,
  highp,
  NONE,
  pixelAt,
  range,
  rectangle,
  RED,
  sceneOf,
  shaded,
  SIZE,
  solid,
  toClip,
} from './kit.js';
import { lookupScene, noise, plainLevels } from './textures.js';

const explain = (scene, x, y) => explainPixel(scene, DEVICE, x, y);

function expectAround([low, high], value, width = 0.01) {
  expect(value).to.be.within(low, high);
  expect(high - low).to.be.below(width);
}

describe('the account of a pixel', () => {
  it('gives the draw, the triangle, the depth, the varyings and the output', () => {
    const triangle = [
      [1.1, 2.3, 0.1],
      [14.7, 0.9, 0.9],
      [6.2, 15.4, 0.4],
    ];
    const elsewhere = rectangle(14, 14, 16, 16);
    const draws = [
      solid(elsewhere, RED),
      shaded(
        [...elsewhere, ...triangle].map(toClip),
        range(3).flatMap(() => [RED, GREEN, BLUE]),
      ),
    ];
    const { fragments } = explain(sceneOf(draws), 7, 4);
    expect(fragments).to.have.length(1);
    const [{ depth, varyings, color, ...rest }] = fragments;
    expect(rest).to.deep.include({
      pass: 0,
      draw: 1,
      primitive: { kind: 'triangle', index: 2 },
      certain: true,
    });
    const parts = barycentric(triangle, 7.5, 4.5);
    expectAround(depth, 0.1 * parts[0] + 0.9 * parts[1] + 0.4 * parts[2]);
    expect(varyings.map(({ name }) => name)).to.eql(['vColor']);
    [...parts, 1].forEach((part, c) => {
      expectAround(varyings[0].value[c], part);
      expectAround(color[c], part);
    });
  });

  it('lists fragments in the order of drawing, and marks one on an edge', () => {
    const scene = sceneOf([solid(everywhere(), RED), solid(rectangle(0, 0, 5.5, SIZE), GREEN)]);
    const { fragments, allowed } = explain(scene, 5, 3);
    expect(fragments.map(({ draw, certain }) => [draw, certain])).to.eql([
      [0, true],
      [1, false],
    ]);
    expect(allowed.map(({ low }) => low)).to.have.deep.members([RED, GREEN]);
  });

  it('has no fragment where nothing is drawn', () => {
    const account = explain(sceneOf(solid(rectangle(0, 0, 5, 5), RED)), 5, 4);
    expect(account).to.eql({ x: 5, y: 4, fragments: [], allowed: [{ low: NONE, high: NONE }] });
  });

  it("gives a lookup's texture, line, coordinates and level", () => {
    const texture = plainLevels(32, (level) => grey(50 * level), {
      minFilter: 'LINEAR_MIPMAP_LINEAR',
    });
    const scene = lookupScene(
      texture,
      'texture2D(image, vec2(p.x * 6.0 / 32.0, p.x * 0.0 + 0.25))',
    );
    const [lookup] = explain(scene, 3, 9).fragments[0].lookups;
    expect(lookup).to.include({ texture: 'image', line: 4 });
    expectAround(lookup.coordinates[0], (3.5 * 6) / 32);
    expectAround(lookup.coordinates[1], 0.25);
    expectAround(lookup.level, Math.log2(6), 0.15);
  });

  it('says why an output is unconstrained', () => {
    const fragment = highp(
      'void main() {',
      '  gl_FragColor = vec4(sqrt(gl_FragCoord.x - 4.0) / 4.0); }',
    );
    const causeAt = (x) => explain(sceneOf(fullScreen(fragment)), x, 0).fragments[0].cause;
    expect(causeAt(3)).to.nested.include({ kind: 'undefined-argument', 'source.line': 3 });
    expect(causeAt(4)).to.be.undefined;
  });

  it('allows what the bounds of the whole picture allow', () => {
    const texture = noise(32, 32, { minFilter: 'LINEAR_MIPMAP_LINEAR' });
    const floor = [
      [-3, -2, 0.5, 1],
      [40, -1, 0.5, 1.2],
      [6, 30, 0.5, 9],
    ];
    const draw = shaded(floor.map(toClip), [RED, GREEN, BLUE], {
      fragment: highp(
        'uniform sampler2D image; varying vec4 vColor;',
        'void main() { gl_FragColor = texture2D(image, 9.0 * vColor.yz); }',
      ),
      uniforms: { image: 'image' },
    });
    const scene = sceneOf(draw, { textures: { image: texture } });
    const { low, high, ...size } = allowedColors(scene, DEVICE);
    for (const at of [1, 4, 7, 10, 13]) {
      const [least, most] = [low, high].map((data) => pixelAt({ ...size, data }, 5, at));
      expect(explain(scene, 5, at).allowed).to.eql([{ low: least, high: most }]);
    }
  });
});
